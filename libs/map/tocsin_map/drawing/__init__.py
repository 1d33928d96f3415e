"""What the console's maps are drawn from: vector tiles and area outlines, kept in the map file.

They are cut and packed once, at import, so that serving one is reading one row.
"""
