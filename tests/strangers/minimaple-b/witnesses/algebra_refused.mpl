#doublethink: fixes corrected;
a + 1;
