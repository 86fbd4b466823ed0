#doublethink: fixes corrected;
L := [seq(i, i = 1 .. 101)];
L[1] := 0;
