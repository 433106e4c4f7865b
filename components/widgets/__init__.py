"""Small pieces of layout: buttons, switches, tables and the sliders."""
