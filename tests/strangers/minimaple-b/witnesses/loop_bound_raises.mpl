#doublethink: fixes corrected;
for i to [] do end do;
