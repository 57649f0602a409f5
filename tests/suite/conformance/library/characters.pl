findall(_C-X, (member(_C, [a, 'A', '1', é, 'É', ß, '_']), char_type(_C, upper(X))), L).
findall(_C-X, (member(_C, [a, 'A', '1', é, 'É', ß, '_']), code_type(_C, upper(X))), L).
findall(_C-X, (member(_C, [a, 'A', '1', é, 'É', ß, '_']), char_type(_C, lower(X))), L).
findall(_C-X, (member(_C, [a, 'A', '1', é, 'É', ß, '_']), code_type(_C, lower(X))), L).
findall(_C-X, (member(_C, [a, 'A', '1', é, 'É', ß, '_']), char_type(_C, to_lower(X))), L).
findall(_C-X, (member(_C, [a, 'A', '1', é, 'É', ß, '_']), code_type(_C, to_lower(X))), L).
findall(_C-X, (member(_C, [a, 'A', '1', é, 'É', ß, '_']), char_type(_C, to_upper(X))), L).
findall(_C-X, (member(_C, [a, 'A', '1', é, 'É', ß, '_']), code_type(_C, to_upper(X))), L).
findall(_C-X, (member(_C, [a, 'A', '1', é, 'É', ß, '_']), char_type(_C, digit(X))), L).
findall(_C-X, (member(_C, [a, 'A', '1', é, 'É', ß, '_']), code_type(_C, digit(X))), L).
findall(_C-X, (member(_C, [a, 'A', '1', é, 'É', ß, '_']), char_type(_C, xdigit(X))), L).
findall(_C-X, (member(_C, [a, 'A', '1', é, 'É', ß, '_']), code_type(_C, xdigit(X))), L).
char_type(X, upper(a)).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, upper(a))), L).
char_type(X, upper('A')).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, upper('A'))), L).
char_type(X, upper('1')).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, upper('1'))), L).
char_type(X, upper(0'a)).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, upper(0'a))), L).
code_type(X, upper(0'a)).
char_type(X, upper(Y)).
char_type(X, lower(a)).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, lower(a))), L).
char_type(X, lower('A')).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, lower('A'))), L).
char_type(X, lower('1')).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, lower('1'))), L).
char_type(X, lower(0'a)).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, lower(0'a))), L).
code_type(X, lower(0'a)).
char_type(X, lower(Y)).
char_type(X, to_lower(a)).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, to_lower(a))), L).
char_type(X, to_lower('A')).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, to_lower('A'))), L).
char_type(X, to_lower('1')).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, to_lower('1'))), L).
char_type(X, to_lower(0'a)).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, to_lower(0'a))), L).
code_type(X, to_lower(0'a)).
char_type(X, to_upper(a)).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, to_upper(a))), L).
char_type(X, to_upper('A')).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, to_upper('A'))), L).
char_type(X, to_upper('1')).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, to_upper('1'))), L).
char_type(X, to_upper(0'a)).
findall(_C, (member(_C, [a, 'A', '1']), char_type(_C, to_upper(0'a))), L).
code_type(X, to_upper(0'a)).
char_type(X, digit(5)).
char_type(X, xdigit(11)).
char_type(X, digit(11)).
char_type(X, digit(a)).
char_type(a, digit(a)).
char_type(X, digit(W)).
char_type(X, upper).
char_type(X, white).
char_type(_, _).
char_type(ab, alpha).
char_type(1, digit).
char_type(0'1, digit).
char_type("a", alpha).
char_type(f(x), alpha).
char_type(a, 1).
char_type(end_of_file, alpha).
char_type(end_of_file, end_of_file).
char_type(X, end_of_file).
code_type(X, end_of_file).
code_type(-1, alpha).
char_type([], alpha).
upcase_atom('straße ǆ ÿ é ﬁ', X), downcase_atom('ΟΔΟΣ İ É', Y), string_upper("ßé", Z).
