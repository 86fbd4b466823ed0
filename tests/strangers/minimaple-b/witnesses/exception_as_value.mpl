#doublethink: fixes corrected;
error "bad";
