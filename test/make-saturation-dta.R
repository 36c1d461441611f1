# Writes fixtures/simulated-saturation.dta: a simulated saturation trial, with value labels, gaps and partial take-up.
# usage, from this folder: Rscript make-saturation-dta.R
set.seed(20)
villages <- lapply(1:45, function(village) {
  arm <- village %% 3; size <- sample(12:24, 1)
  offered <- as.integer(seq_len(size) <= round(size * c(0, 0.3, 0.7)[arm + 1]))
  enrolled <- offered * rbinom(size, 1, 0.6)
  income <- 50 + 3 * arm + rnorm(1, 0, 2) + enrolled * rnorm(1, 10, 2) + rnorm(size, 0, 4)
  own <- data.frame(village, saturation = arm, offered, enrolled, income = round(income, 1))
  if (village %in% c(4, 11)) own[own$offered == 0, ] else own
})
trial <- do.call(rbind, villages)
# In the order of their labels, neither factor would start from its lowest code.
trial$saturation <- haven::labelled(trial$saturation, c("Pure comparison" = 0, Few = 1, Most = 2))
trial$offered <- haven::labelled(trial$offered, c("Waiting list" = 0, Invited = 1))
trial$enrolled <- haven::labelled(trial$enrolled, c(No = 0, Yes = 1))
haven::write_dta(trial, "fixtures/simulated-saturation.dta")
