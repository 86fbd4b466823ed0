#doublethink: fixes corrected;
#doublethink: input n = 90071992547409930;
n;
