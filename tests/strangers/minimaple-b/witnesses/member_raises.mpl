#doublethink: fixes corrected;
x := 1;
x:-a;
