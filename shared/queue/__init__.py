"""What the gateway and the workers exchange through Redis, and the frame that every worker runs in.

Redis holds nothing that cannot be lost: the gateway's job records are the truth.
"""
