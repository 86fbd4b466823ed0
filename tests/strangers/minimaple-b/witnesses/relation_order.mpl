#doublethink: fixes corrected;
{1 <> 2, 1 < 2};
