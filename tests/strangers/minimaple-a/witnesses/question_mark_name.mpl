#doublethink: fixes corrected;
ready?;
