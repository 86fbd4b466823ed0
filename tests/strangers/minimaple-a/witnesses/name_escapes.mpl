#doublethink: fixes corrected;
`a``b`, `c\\d`;
