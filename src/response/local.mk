## Signals through the wiring, and how well they predict the animal.
