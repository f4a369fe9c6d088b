"""What a rigid rotor needs of any bearing's steady state, and when it whirls. It knows no particular bearing."""
