"""Word information gathered from unlabelled text (Iwakura)."""
