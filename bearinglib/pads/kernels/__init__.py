"""The compiled loops of one pad: its pressure and coefficients, and its flow and heat."""
