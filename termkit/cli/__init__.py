"""One thin module for each command. Only this package knows click, prints or exits."""
