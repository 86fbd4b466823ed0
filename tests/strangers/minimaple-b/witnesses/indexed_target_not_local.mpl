#doublethink: fixes corrected;
L := [1];
proc() L[1] := 2 end proc();
