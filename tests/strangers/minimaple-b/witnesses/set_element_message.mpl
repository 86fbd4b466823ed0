#doublethink: fixes corrected;
s := {1, 2};
s[1] := 3;
