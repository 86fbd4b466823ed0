#doublethink: fixes corrected;
123456789012345678901234.;
