#doublethink: fixes corrected;
seq(i, i = [1, 2], 2);
