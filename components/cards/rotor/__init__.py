"""The cards of the Rotor view: one motor, alive."""
