"""The dashboard. It installs as `rotor_dashboard`, so its imports of itself are relative."""
