#doublethink: fixes corrected;
proc() export a; end proc;
