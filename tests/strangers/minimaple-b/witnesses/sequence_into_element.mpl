#doublethink: fixes corrected;
L := [1, 2];
L[1] := 3, 4;
