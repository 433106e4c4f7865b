"""The paper's six figures. Each is declared in a file here, and made into a card by figure_card.py."""
