#doublethink: fixes corrected;
Record(a = NULL);
