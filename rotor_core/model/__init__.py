"""What a rotor is: its parameters, shapes and chemistry. The lowest layer."""
