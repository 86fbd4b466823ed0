#doublethink: fixes corrected;
if 0 then 1 end if;
