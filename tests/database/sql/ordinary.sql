SELECT * FROM classes ORDER BY class_size DESC, 1, class_index LIMIT 5 OFFSET 1 + 1;
select all g.*, c.label from "groups" g, [classes] as `c` where g.name == c.group_name and not c.class_size != 1 order by 1, label limit 1, 2
SELECT DISTINCT element_order*2, class_size / 4 AS "a ""b", -class_size 'c' FROM main.classes ORDER BY 1, "a ""b" DESC NULLS LAST, c
SELECT group_name, count(*), sum(class_size), avg(class_size), total(class_size), max(class_size), label FROM classes GROUP BY 1 HAVING sum(class_size) > 30
SELECT sum(1.0 / centralizer_order), sum(DISTINCT class_size) FILTER (WHERE class_size > 1), sum(is_real) FROM classes
SELECT 1 + 2 * 3 - 4 / 2 % 3, 1 << 2 + 1, 6 & 3 | 8, - - 5, -(2), +'a', ~5, 2 * 3 || 4, 1 = 1 = 1, NOT 1 = 2, 1 < 2 = 1, 1 = NOT 0
SELECT 7 / 0, 7 % 0, 7.5 % 2, 7 / 2.0, '12abc' + 1, '1.5e1x' * 2, 'a' - 1, x'31' + 1, NULL + 1, -'3', 2.9 << 1, 1 << -1, -8 >> 70, ~2.5, ' 3 ' * '.5'
SELECT 0x1F + 1, 1_000 * 2, 1e3, .5, 5., 9223372036854775807, -9223372036854775808, 1e-3 * 2, TRUE + 1, "text", 'it''s' -- a comment
SELECT /* a comment */ abs(-3), abs('-3.5'), abs(class_size - 30), min(1, 2.5), max('a', class_size), nullif(class_size, 1), nullif(label, 'a') FROM classes
SELECT coalesce(NULL, class_size, 0.5), iif(class_size > 6, label, class_size) AS x, ifnull(inverse_index, 0) FROM classes ORDER BY x, 1, 3
SELECT CAST(class_size AS TEXT) AS t, CAST(class_size AS REAL), CAST(class_size AS INT), CAST('7x' AS DECIMAL(5, 2)), CAST(2.9 AS UNSIGNED BIG INT) FROM classes ORDER BY t
SELECT CASE element_order WHEN 1 THEN 'one' WHEN 2.0 THEN 'two' END, CASE WHEN class_size < centralizer_order THEN '10' ELSE '9' END AS k FROM classes ORDER BY k, 1
SELECT class_size IS NULL, class_size ISNULL, class_size NOT NULL, class_size IS NOT 1, class_size IS NOT DISTINCT FROM 6, class_size IS DISTINCT FROM 6, class_size IS TRUE FROM classes
SELECT class_size BETWEEN 2 AND 8 AND 1, class_size NOT BETWEEN 1.5 AND element_order * 2, label NOT LIKE '%#%' ESCAPE '#', label GLOB '(t-1)*' OR 0 FROM classes
SELECT class_size IN (), class_size IN (1, 6.0, 'a'), class_size NOT IN (SELECT n FROM mine), class_size IN (VALUES (8)), (element_order, class_size) IN (SELECT 2, 12.0) FROM classes
WITH t AS (SELECT 6 UNION SELECT 8) SELECT count(*) FROM classes WHERE class_size IN t AND EXISTS (SELECT 1 FROM groups WHERE name = group_name AND group_order > class_size * 4)
SELECT * FROM power_maps NATURAL JOIN classes ORDER BY 7 DESC, 1, 2, 3
SELECT * FROM power_maps AS p LEFT OUTER JOIN classes USING (group_name, class_index) ORDER BY 7, 1, 2, 3
SELECT count(*) FROM (groups CROSS JOIN checks ON group_name = groups.name) INNER JOIN mine NOT INDEXED ON mine.n = found
SELECT m.name, g.name FROM mine m FULL JOIN groups g ON m.loose = g.group_order ORDER BY m.name, 2
SELECT loose, loose + 1, loose > 3, loose = 'x', rowid FROM mine ORDER BY loose DESC
SELECT min(loose), max(loose), sum(loose), max(name), sum(name), min(loose + 1) FROM mine
SELECT name FROM mine WHERE name > 'a' OR name = 9 OR n = '168' ORDER BY name COLLATE BINARY
SELECT sizes.g, max(s) FROM sizes WHERE s > 10 GROUP BY g
SELECT * FROM "odd ""view" v ORDER BY 2, v.s
SELECT "class_size + 1" FROM (SELECT class_size + 1 FROM classes) ORDER BY 1
SELECT class_size AS element_order FROM classes WHERE element_order > 3 ORDER BY element_order
SELECT class_size - 7 AS element_order FROM classes ORDER BY element_order, element_order + 0
SELECT class_size * 2 AS twice FROM classes WHERE twice > 20 GROUP BY twice ORDER BY (twice) DESC
SELECT class_size - 9 FROM classes UNION SELECT group_order FROM groups EXCEPT SELECT 24 ORDER BY class_size-9 DESC LIMIT 7
SELECT c.label, c.class_size FROM classes c UNION ALL SELECT name, group_order FROM groups ORDER BY group_order, c.label COLLATE NOCASE
VALUES (2), (7) INTERSECT SELECT n FROM mine ORDER BY 1
VALUES (1 + 1, 'a'), (2.5, NULL)
WITH RECURSIVE t(k, f) AS (VALUES (1, 1) UNION ALL SELECT k + 1, f * (k + 1) FROM t WHERE k < 9 ORDER BY 2 DESC LIMIT 7) SELECT * FROM t
WITH a AS NOT MATERIALIZED (SELECT 1 AS k UNION ALL SELECT k + 1 FROM a WHERE k < 3) SELECT label FROM a JOIN classes ON class_index = k ORDER BY 1
SELECT label, rank() OVER w, sum(class_size) OVER (w ROWS BETWEEN 1 PRECEDING AND 1 + 1 FOLLOWING EXCLUDE CURRENT ROW), lag(class_size, 1, 0) OVER w - 1 FROM classes WINDOW w AS (PARTITION BY group_name ORDER BY class_size DESC, class_index)
SELECT count(*) OVER (ORDER BY class_size RANGE BETWEEN 2 PRECEDING AND UNBOUNDED FOLLOWING), max(class_size) OVER (), min(-class_size) OVER (ORDER BY element_order GROUPS 1 PRECEDING) FROM classes ORDER BY group_name, class_index
SELECT group_concat(class_size, ' ' ORDER BY class_size DESC), json_group_array(DISTINCT element_order), printf('%5d|%s', max(class_size), min(label)) FROM classes
SELECT key, value * 2, field_polynomial -> 0, field_polynomial ->> '$[1]' + 1 FROM groups, json_each(field_polynomial) ORDER BY value, name, key
SELECT replace(label, 't', 'x'), substr(label, 1, 1 + 1) = '(t', length(class_size) > 1, like('(%', label), typeof(class_size + 1) FROM classes
SELECT centralizer_structure FROM classes WHERE centralizer_structure = '7' OR centralizer_structure IN ('4', 3) OR class_index = '2'
SELECT name FROM sqlite_master WHERE type = 'view' AND name IN (SELECT 'sizes') AND name NOT IN (SELECT name FROM pragma_table_info('mine'))
PRAGMA table_info(mine)
