#doublethink: fixes corrected;
"ab"[];
