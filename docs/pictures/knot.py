"""Prints a trefoil knot as OBJ. It stands for a lecturer's own model in the README."""

from math import cos, sin, tau

ALONG, AROUND = 240, 24

for step in range(ALONG):
    t = tau * step / ALONG
    for part in range(AROUND):
        turn = tau * part / AROUND
        radius = 2 + 0.9 * cos(3 * t) + 0.5 * cos(turn)
        print(f"v {radius * sin(2 * t):.4f} {radius * cos(2 * t):.4f} {1.2 * sin(3 * t) + 0.5 * sin(turn):.4f}")
for step in range(ALONG):
    for part in range(AROUND):
        corners = [(step, part), (step, part + 1), (step + 1, part + 1), (step + 1, part)]
        print("f", *(along % ALONG * AROUND + around % AROUND + 1 for along, around in corners))
