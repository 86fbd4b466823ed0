#doublethink: fixes corrected;
f := proc() local L; L := [1]; to 100 do L := [L, L] end do; evalb(L = L) end proc:
f();
