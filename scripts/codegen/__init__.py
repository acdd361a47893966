"""Turns gl.xml and the tables in src/gl/tables into C."""
