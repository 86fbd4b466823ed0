#doublethink: fixes corrected;
i := 1;
L := [0, 0];
i, L[i] := 2, 7;
L;
