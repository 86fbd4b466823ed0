#doublethink: fixes corrected;
a or true;
