#doublethink: fixes corrected;
5;
if false then 1 end if;
