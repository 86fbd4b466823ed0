#doublethink: fixes corrected;
{1.5, 1.50};
