"""The column stream, documents, tag schemes, files, models and errors."""
