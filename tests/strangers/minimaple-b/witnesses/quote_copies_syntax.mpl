#doublethink: fixes corrected;
'2 > 1';
