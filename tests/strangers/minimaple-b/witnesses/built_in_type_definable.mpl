#doublethink: fixes corrected;
`type/integer` := string;
