#doublethink: fixes corrected;
{[1], 1 = 2};
