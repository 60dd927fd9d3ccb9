%*
title = "Wishes"
about = "Grant people's wishes to be off, or to work, where that costs no seat and no overtime."
message = "{employee}'s wish is not granted"
weight = 3
*%
