"""The yardstick: the six figures as a Dash tutorial would write them, and a probe that drags a slider."""
