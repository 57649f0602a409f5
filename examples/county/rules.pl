% The income tax and the household support of an invented county. Amounts are
% yearly. The tables beside this file have blanks, as real records do.
%
% Try:  :amount support(h2)     :why tax(ann)     :ask support(h4)
%       :report household(H), eligible(H), support(H)     :test

:- semantics(rulebook).

% What is recorded about a person.
:- input(home/2, key(household)).
:- input(born/2, date(date(1900, 1, 1), date(2026, 4, 5))).
:- input(partner/2, optional(key(person))).
:- input(work/2, one_of([employed, self_employed, student, not_working])).
:- input([wage/2, pension/2], number(0, inf)).
:- input(gifts/2, number(0, inf), [default(0)]).
:- input([disabled/1, carer/1], yes_no).

% What is recorded about a household.
:- input(area/2, one_of([city, town, country])).
:- input(tenure/2, one_of([renting, owning])).
:- input([rent/2, savings/2], number(0, inf)).
:- input(resident/1, yes_no).

:- load_columns('households.csv').
:- load_columns('people.csv').

% ---- Rates. The newest comes first, since the first clause that applies counts.

year_start is date(2026, 4, 6).

standard_allowance(Day) is 12000 :- Day >= date(2026, 4, 6).
standard_allowance(Day) is 11500 :- Day >= date(2024, 4, 6).

basic_rate(Day) is 0.19 :- Day >= date(2025, 4, 6).
basic_rate(_) is 0.20.

adult_rate(Day) is 4200 :- Day >= date(2026, 4, 6).
adult_rate(_) is 4000.

child_rate is 2600.
taper_rate is 0.55.

rent_limit(city) is 12000.
rent_limit(town) is 8400.
rent_limit(country) is 6600.

% ---- People

age(P) is years_between(born(P), year_start).
child(P) :- age(P) < 18.
adult(P) :- ~child(P).
pensioner(P) :- age(P) >= 67.
working(P) :- work(P, employed) ; work(P, self_employed).

% ---- Income tax

expenses(P) is min(wage(P), 1000) :- work(P, self_employed).
expenses(_) is 0.

income(P) is 0 :- child(P).
income(P) is wage(P) + pension(P) - expenses(P).

% The allowance shrinks by 1 for every 2 of income above 80,000.
own_allowance(P) is max(0, standard_allowance(year_start) - max(0, income(P) - 80000) / 2).

% A partner who cannot use their allowance passes on up to 1,200 of it.
from_partner(P) is 0 :- partner(P, none).
from_partner(P) is min(1200, max(0, standard_allowance(year_start) - income(partner(P)))).

allowance(P) is own_allowance(P) + from_partner(P) + if(disabled(P), 2500, 0).
taxable(P) is max(0, income(P) - gifts(P) - allowance(P)).
tax(P) is round(brackets(taxable(P), [0-basic_rate(year_start), 35000-0.4, 110000-0.45]), 2).
net_income(P) is max(0, income(P) - tax(P)).

:- output(band/1, one_of([none_due, basic, higher])).
band(P) is none_due :- taxable(P) =:= 0.
band(P) is basic :- taxable(P) =< 35000.
band(_) is higher.

% ---- Households

adults(H) is count((home(P, H), adult(P))).
children(H) is count((home(P, H), child(P))).
has_disability(H) :- home(P, H), disabled(P).
has_carer(H) :- home(P, H), carer(P).
has_worker(H) :- home(P, H), adult(P), working(P).
has_pensioner(H) :- home(P, H), pensioner(P).

% Every 250 of savings above 6,000 counts as 52 of income.
savings_income(H) is 52 * ceiling(max(0, savings(H) - 6000) / 250).
means(H) is sum(net_income(P), home(P, H)) + savings_income(H).

% ---- Household support

eligible(H) :- resident(H), savings(H) =< 16000, adults(H) >= 1.

adult_part(H) is adult_rate(year_start) :- adults(H) =< 1.
adult_part(_) is 1.6 * adult_rate(year_start).

child_part(H) is child_rate * min(children(H), 3).

housing_part(H) is 0 :- tenure(H, owning).
housing_part(H) is min(rent(H), rent_limit(area(H))).

care_part(H) is if(has_disability(H), 3900, 0) + if(has_carer(H), 2100, 0).
needs(H) is adult_part(H) + child_part(H) + housing_part(H) + care_part(H).

% Some income is overlooked, and the rest reduces the support.
overlooked(H) is 4800 :- has_worker(H), children(H) > 0.
overlooked(_) is 1200.

taper(H) is taper_rate * max(0, means(H) - overlooked(H)).
before_cap(H) is max(0, needs(H) - taper(H)).

exempt_from_cap(H) :- has_disability(H) ; has_carer(H) ; has_pensioner(H).

cap(H) is 20000 :- area(H, city).
cap(_) is 17000.

support(H) is 0 :- ~eligible(H).
support(H) is round(before_cap(H), 2) :- exempt_from_cap(H).
support(H) is round(min(before_cap(H), cap(H)), 2).

% ---- Words for explanations and interviews

:- wording(wage(P, W), "{P} earns {W} a year").
:- wording(pension(P, A), "{P} has a pension of {A} a year").
:- wording(born(P, D), "{P} was born on {D}").
:- wording(disabled(P), "{P} is disabled").
:- wording(~disabled(P), "{P} is not disabled").
:- wording(carer(P), "{P} is a carer").
:- wording(home(P, H), "{P} lives in {H}").
:- wording(resident(H), "{H} is in the county").
:- wording(savings(H, S), "{H} has {S} in savings").
:- wording(rent(H, R), "{H} pays {R} a year in rent").
:- wording(taxable(P), "the taxable income of {P}").
:- wording(tax(P, T), "{P} owes {T} in tax").
:- wording(support(H, S), "{H} gets {S} in support").

% What --serve offers.
:- output([eligible/1, support/1, tax/1, band/1]).

% ---- Examples, which :test runs. Their facts hold for them alone.

:- example(basic_taxpayer,
    [born(zoe, date(1990, 1, 1)), work(zoe, employed), wage(zoe, 30000), pension(zoe, 0),
     gifts(zoe, 0), partner(zoe, none), ~disabled(zoe)],
    (tax(zoe) =:= 3420, band(zoe, basic))).

:- example(partner_passes_on_allowance, [wage(bo, 600)],
    (from_partner(ann) =:= 1200, band(ann, higher), band(bo, none_due))).

% The needs are pinned, so only the cap is on trial.
:- example(cap_holds_in_the_city, [~disabled(ed), needs(h2, 30000)], support(h2) =:= 20000).
:- example(disability_lifts_the_cap, [disabled(ed)], support(h2) =:= 22660).
:- example(savings_rule_out_whatever_is_blank, [], (support(h5) =:= 0, ?resident(h5))).
