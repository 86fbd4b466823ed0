#doublethink: fixes corrected;
f := proc(x) x := 2 end proc;
f(a);
a;
