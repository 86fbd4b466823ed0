#doublethink: fixes corrected;
nops({seq(i, i = 1 .. 12000)} minus {seq(i, i = 12001 .. 24000)});
