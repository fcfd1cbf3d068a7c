"""Word variants, abbreviations, phrase variants and concept ids (Okazaki)."""
