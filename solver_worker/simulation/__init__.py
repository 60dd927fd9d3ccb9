"""What-if planning: scenarios, leave requests and the load that a plan brings."""
