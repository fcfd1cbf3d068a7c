"""Japanese named entities in a word pass and a character pass (Iwakura)."""
