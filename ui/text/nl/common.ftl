# Shared by the staff screens and the reports.

months = jan feb mrt apr mei jun jul aug sep okt nov dec
date = { $day } { $month } { $year }
