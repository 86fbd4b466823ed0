#doublethink: fixes corrected;
{'f(1)'};
