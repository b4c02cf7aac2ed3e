BEGIN TRANSACTION;
CREATE TABLE "auth_group" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(150) NOT NULL UNIQUE);
CREATE TABLE "auth_group_permissions" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "group_id" integer NOT NULL REFERENCES "auth_group" ("id") DEFERRABLE INITIALLY DEFERRED, "permission_id" integer NOT NULL REFERENCES "auth_permission" ("id") DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE "auth_permission" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "content_type_id" integer NOT NULL REFERENCES "django_content_type" ("id") DEFERRABLE INITIALLY DEFERRED, "codename" varchar(100) NOT NULL, "name" varchar(255) NOT NULL);
INSERT INTO "auth_permission" VALUES(1,1,'add_organiser','Can add organiser');
INSERT INTO "auth_permission" VALUES(2,1,'change_organiser','Can change organiser');
INSERT INTO "auth_permission" VALUES(3,1,'delete_organiser','Can delete organiser');
INSERT INTO "auth_permission" VALUES(4,1,'view_organiser','Can view organiser');
INSERT INTO "auth_permission" VALUES(5,2,'add_allowance','Can add allowance');
INSERT INTO "auth_permission" VALUES(6,2,'change_allowance','Can change allowance');
INSERT INTO "auth_permission" VALUES(7,2,'delete_allowance','Can delete allowance');
INSERT INTO "auth_permission" VALUES(8,2,'view_allowance','Can view allowance');
INSERT INTO "auth_permission" VALUES(9,3,'add_conference','Can add conference');
INSERT INTO "auth_permission" VALUES(10,3,'change_conference','Can change conference');
INSERT INTO "auth_permission" VALUES(11,3,'delete_conference','Can delete conference');
INSERT INTO "auth_permission" VALUES(12,3,'view_conference','Can view conference');
INSERT INTO "auth_permission" VALUES(13,4,'add_person','Can add person');
INSERT INTO "auth_permission" VALUES(14,4,'change_person','Can change person');
INSERT INTO "auth_permission" VALUES(15,4,'delete_person','Can delete person');
INSERT INTO "auth_permission" VALUES(16,4,'view_person','Can view person');
INSERT INTO "auth_permission" VALUES(17,5,'add_apitoken','Can add api token');
INSERT INTO "auth_permission" VALUES(18,5,'change_apitoken','Can change api token');
INSERT INTO "auth_permission" VALUES(19,5,'delete_apitoken','Can delete api token');
INSERT INTO "auth_permission" VALUES(20,5,'view_apitoken','Can view api token');
INSERT INTO "auth_permission" VALUES(21,6,'add_break','Can add break');
INSERT INTO "auth_permission" VALUES(22,6,'change_break','Can change break');
INSERT INTO "auth_permission" VALUES(23,6,'delete_break','Can delete break');
INSERT INTO "auth_permission" VALUES(24,6,'view_break','Can view break');
INSERT INTO "auth_permission" VALUES(25,7,'add_period','Can add period');
INSERT INTO "auth_permission" VALUES(26,7,'change_period','Can change period');
INSERT INTO "auth_permission" VALUES(27,7,'delete_period','Can delete period');
INSERT INTO "auth_permission" VALUES(28,7,'view_period','Can view period');
INSERT INTO "auth_permission" VALUES(29,8,'add_personallink','Can add personal link');
INSERT INTO "auth_permission" VALUES(30,8,'change_personallink','Can change personal link');
INSERT INTO "auth_permission" VALUES(31,8,'delete_personallink','Can delete personal link');
INSERT INTO "auth_permission" VALUES(32,8,'view_personallink','Can view personal link');
INSERT INTO "auth_permission" VALUES(33,9,'add_pair','Can add pair');
INSERT INTO "auth_permission" VALUES(34,9,'change_pair','Can change pair');
INSERT INTO "auth_permission" VALUES(35,9,'delete_pair','Can delete pair');
INSERT INTO "auth_permission" VALUES(36,9,'view_pair','Can view pair');
INSERT INTO "auth_permission" VALUES(37,10,'add_mail','Can add mail');
INSERT INTO "auth_permission" VALUES(38,10,'change_mail','Can change mail');
INSERT INTO "auth_permission" VALUES(39,10,'delete_mail','Can delete mail');
INSERT INTO "auth_permission" VALUES(40,10,'view_mail','Can view mail');
INSERT INTO "auth_permission" VALUES(41,11,'add_preference','Can add preference');
INSERT INTO "auth_permission" VALUES(42,11,'change_preference','Can change preference');
INSERT INTO "auth_permission" VALUES(43,11,'delete_preference','Can delete preference');
INSERT INTO "auth_permission" VALUES(44,11,'view_preference','Can view preference');
INSERT INTO "auth_permission" VALUES(45,12,'add_questionnaire','Can add questionnaire');
INSERT INTO "auth_permission" VALUES(46,12,'change_questionnaire','Can change questionnaire');
INSERT INTO "auth_permission" VALUES(47,12,'delete_questionnaire','Can delete questionnaire');
INSERT INTO "auth_permission" VALUES(48,12,'view_questionnaire','Can view questionnaire');
INSERT INTO "auth_permission" VALUES(49,13,'add_participation','Can add participation');
INSERT INTO "auth_permission" VALUES(50,13,'change_participation','Can change participation');
INSERT INTO "auth_permission" VALUES(51,13,'delete_participation','Can delete participation');
INSERT INTO "auth_permission" VALUES(52,13,'view_participation','Can view participation');
INSERT INTO "auth_permission" VALUES(53,14,'add_room','Can add room');
INSERT INTO "auth_permission" VALUES(54,14,'change_room','Can change room');
INSERT INTO "auth_permission" VALUES(55,14,'delete_room','Can delete room');
INSERT INTO "auth_permission" VALUES(56,14,'view_room','Can view room');
INSERT INTO "auth_permission" VALUES(57,15,'add_round','Can add round');
INSERT INTO "auth_permission" VALUES(58,15,'change_round','Can change round');
INSERT INTO "auth_permission" VALUES(59,15,'delete_round','Can delete round');
INSERT INTO "auth_permission" VALUES(60,15,'view_round','Can view round');
INSERT INTO "auth_permission" VALUES(61,16,'add_groupplace','Can add group place');
INSERT INTO "auth_permission" VALUES(62,16,'change_groupplace','Can change group place');
INSERT INTO "auth_permission" VALUES(63,16,'delete_groupplace','Can delete group place');
INSERT INTO "auth_permission" VALUES(64,16,'view_groupplace','Can view group place');
INSERT INTO "auth_permission" VALUES(65,17,'add_rule','Can add rule');
INSERT INTO "auth_permission" VALUES(66,17,'change_rule','Can change rule');
INSERT INTO "auth_permission" VALUES(67,17,'delete_rule','Can delete rule');
INSERT INTO "auth_permission" VALUES(68,17,'view_rule','Can view rule');
INSERT INTO "auth_permission" VALUES(69,18,'add_solve','Can add solve');
INSERT INTO "auth_permission" VALUES(70,18,'change_solve','Can change solve');
INSERT INTO "auth_permission" VALUES(71,18,'delete_solve','Can delete solve');
INSERT INTO "auth_permission" VALUES(72,18,'view_solve','Can view solve');
INSERT INTO "auth_permission" VALUES(73,19,'add_attempt','Can add attempt');
INSERT INTO "auth_permission" VALUES(74,19,'change_attempt','Can change attempt');
INSERT INTO "auth_permission" VALUES(75,19,'delete_attempt','Can delete attempt');
INSERT INTO "auth_permission" VALUES(76,19,'view_attempt','Can view attempt');
INSERT INTO "auth_permission" VALUES(77,20,'add_talk','Can add talk');
INSERT INTO "auth_permission" VALUES(78,20,'change_talk','Can change talk');
INSERT INTO "auth_permission" VALUES(79,20,'delete_talk','Can delete talk');
INSERT INTO "auth_permission" VALUES(80,20,'view_talk','Can view talk');
INSERT INTO "auth_permission" VALUES(81,21,'add_seat','Can add seat');
INSERT INTO "auth_permission" VALUES(82,21,'change_seat','Can change seat');
INSERT INTO "auth_permission" VALUES(83,21,'delete_seat','Can delete seat');
INSERT INTO "auth_permission" VALUES(84,21,'view_seat','Can view seat');
INSERT INTO "auth_permission" VALUES(85,22,'add_ranking','Can add ranking');
INSERT INTO "auth_permission" VALUES(86,22,'change_ranking','Can change ranking');
INSERT INTO "auth_permission" VALUES(87,22,'delete_ranking','Can delete ranking');
INSERT INTO "auth_permission" VALUES(88,22,'view_ranking','Can view ranking');
INSERT INTO "auth_permission" VALUES(89,23,'add_timetable','Can add timetable');
INSERT INTO "auth_permission" VALUES(90,23,'change_timetable','Can change timetable');
INSERT INTO "auth_permission" VALUES(91,23,'delete_timetable','Can delete timetable');
INSERT INTO "auth_permission" VALUES(92,23,'view_timetable','Can view timetable');
INSERT INTO "auth_permission" VALUES(93,24,'add_talkseat','Can add talk seat');
INSERT INTO "auth_permission" VALUES(94,24,'change_talkseat','Can change talk seat');
INSERT INTO "auth_permission" VALUES(95,24,'delete_talkseat','Can delete talk seat');
INSERT INTO "auth_permission" VALUES(96,24,'view_talkseat','Can view talk seat');
INSERT INTO "auth_permission" VALUES(97,25,'add_storedsummary','Can add stored summary');
INSERT INTO "auth_permission" VALUES(98,25,'change_storedsummary','Can change stored summary');
INSERT INTO "auth_permission" VALUES(99,25,'delete_storedsummary','Can delete stored summary');
INSERT INTO "auth_permission" VALUES(100,25,'view_storedsummary','Can view stored summary');
INSERT INTO "auth_permission" VALUES(101,26,'add_sessionlabel','Can add session label');
INSERT INTO "auth_permission" VALUES(102,26,'change_sessionlabel','Can change session label');
INSERT INTO "auth_permission" VALUES(103,26,'delete_sessionlabel','Can delete session label');
INSERT INTO "auth_permission" VALUES(104,26,'view_sessionlabel','Can view session label');
INSERT INTO "auth_permission" VALUES(105,27,'add_placement','Can add placement');
INSERT INTO "auth_permission" VALUES(106,27,'change_placement','Can change placement');
INSERT INTO "auth_permission" VALUES(107,27,'delete_placement','Can delete placement');
INSERT INTO "auth_permission" VALUES(108,27,'view_placement','Can view placement');
INSERT INTO "auth_permission" VALUES(109,28,'add_edit','Can add edit');
INSERT INTO "auth_permission" VALUES(110,28,'change_edit','Can change edit');
INSERT INTO "auth_permission" VALUES(111,28,'delete_edit','Can delete edit');
INSERT INTO "auth_permission" VALUES(112,28,'view_edit','Can view edit');
INSERT INTO "auth_permission" VALUES(113,29,'add_track','Can add track');
INSERT INTO "auth_permission" VALUES(114,29,'change_track','Can change track');
INSERT INTO "auth_permission" VALUES(115,29,'delete_track','Can delete track');
INSERT INTO "auth_permission" VALUES(116,29,'view_track','Can view track');
INSERT INTO "auth_permission" VALUES(117,30,'add_similarity','Can add similarity');
INSERT INTO "auth_permission" VALUES(118,30,'change_similarity','Can change similarity');
INSERT INTO "auth_permission" VALUES(119,30,'delete_similarity','Can delete similarity');
INSERT INTO "auth_permission" VALUES(120,30,'view_similarity','Can view similarity');
INSERT INTO "auth_permission" VALUES(121,31,'add_upload','Can add upload');
INSERT INTO "auth_permission" VALUES(122,31,'change_upload','Can change upload');
INSERT INTO "auth_permission" VALUES(123,31,'delete_upload','Can delete upload');
INSERT INTO "auth_permission" VALUES(124,31,'view_upload','Can view upload');
INSERT INTO "auth_permission" VALUES(125,32,'add_uploadedfile','Can add uploaded file');
INSERT INTO "auth_permission" VALUES(126,32,'change_uploadedfile','Can change uploaded file');
INSERT INTO "auth_permission" VALUES(127,32,'delete_uploadedfile','Can delete uploaded file');
INSERT INTO "auth_permission" VALUES(128,32,'view_uploadedfile','Can view uploaded file');
INSERT INTO "auth_permission" VALUES(129,33,'add_version','Can add version');
INSERT INTO "auth_permission" VALUES(130,33,'change_version','Can change version');
INSERT INTO "auth_permission" VALUES(131,33,'delete_version','Can delete version');
INSERT INTO "auth_permission" VALUES(132,33,'view_version','Can view version');
INSERT INTO "auth_permission" VALUES(133,34,'add_wish','Can add wish');
INSERT INTO "auth_permission" VALUES(134,34,'change_wish','Can change wish');
INSERT INTO "auth_permission" VALUES(135,34,'delete_wish','Can delete wish');
INSERT INTO "auth_permission" VALUES(136,34,'view_wish','Can view wish');
INSERT INTO "auth_permission" VALUES(137,35,'add_invitation','Can add invitation');
INSERT INTO "auth_permission" VALUES(138,35,'change_invitation','Can change invitation');
INSERT INTO "auth_permission" VALUES(139,35,'delete_invitation','Can delete invitation');
INSERT INTO "auth_permission" VALUES(140,35,'view_invitation','Can view invitation');
INSERT INTO "auth_permission" VALUES(141,36,'add_membership','Can add membership');
INSERT INTO "auth_permission" VALUES(142,36,'change_membership','Can change membership');
INSERT INTO "auth_permission" VALUES(143,36,'delete_membership','Can delete membership');
INSERT INTO "auth_permission" VALUES(144,36,'view_membership','Can view membership');
INSERT INTO "auth_permission" VALUES(145,37,'add_mailgate','Can add mail gate');
INSERT INTO "auth_permission" VALUES(146,37,'change_mailgate','Can change mail gate');
INSERT INTO "auth_permission" VALUES(147,37,'delete_mailgate','Can delete mail gate');
INSERT INTO "auth_permission" VALUES(148,37,'view_mailgate','Can view mail gate');
INSERT INTO "auth_permission" VALUES(149,38,'add_shortcode','Can add short code');
INSERT INTO "auth_permission" VALUES(150,38,'change_shortcode','Can change short code');
INSERT INTO "auth_permission" VALUES(151,38,'delete_shortcode','Can delete short code');
INSERT INTO "auth_permission" VALUES(152,38,'view_shortcode','Can view short code');
INSERT INTO "auth_permission" VALUES(153,39,'add_constraint','Can add constraint');
INSERT INTO "auth_permission" VALUES(154,39,'change_constraint','Can change constraint');
INSERT INTO "auth_permission" VALUES(155,39,'delete_constraint','Can delete constraint');
INSERT INTO "auth_permission" VALUES(156,39,'view_constraint','Can view constraint');
INSERT INTO "auth_permission" VALUES(157,40,'add_meanings','Can add meanings');
INSERT INTO "auth_permission" VALUES(158,40,'change_meanings','Can change meanings');
INSERT INTO "auth_permission" VALUES(159,40,'delete_meanings','Can delete meanings');
INSERT INTO "auth_permission" VALUES(160,40,'view_meanings','Can view meanings');
INSERT INTO "auth_permission" VALUES(161,41,'add_presenterletter','Can add presenter letter');
INSERT INTO "auth_permission" VALUES(162,41,'change_presenterletter','Can change presenter letter');
INSERT INTO "auth_permission" VALUES(163,41,'delete_presenterletter','Can delete presenter letter');
INSERT INTO "auth_permission" VALUES(164,41,'view_presenterletter','Can view presenter letter');
INSERT INTO "auth_permission" VALUES(165,42,'add_quota','Can add quota');
INSERT INTO "auth_permission" VALUES(166,42,'change_quota','Can change quota');
INSERT INTO "auth_permission" VALUES(167,42,'delete_quota','Can delete quota');
INSERT INTO "auth_permission" VALUES(168,42,'view_quota','Can view quota');
INSERT INTO "auth_permission" VALUES(169,43,'add_appearance','Can add appearance');
INSERT INTO "auth_permission" VALUES(170,43,'change_appearance','Can change appearance');
INSERT INTO "auth_permission" VALUES(171,43,'delete_appearance','Can delete appearance');
INSERT INTO "auth_permission" VALUES(172,43,'view_appearance','Can view appearance');
INSERT INTO "auth_permission" VALUES(173,44,'add_change','Can add change');
INSERT INTO "auth_permission" VALUES(174,44,'change_change','Can change change');
INSERT INTO "auth_permission" VALUES(175,44,'delete_change','Can delete change');
INSERT INTO "auth_permission" VALUES(176,44,'view_change','Can view change');
INSERT INTO "auth_permission" VALUES(177,45,'add_companion','Can add companion');
INSERT INTO "auth_permission" VALUES(178,45,'change_companion','Can change companion');
INSERT INTO "auth_permission" VALUES(179,45,'delete_companion','Can delete companion');
INSERT INTO "auth_permission" VALUES(180,45,'view_companion','Can view companion');
INSERT INTO "auth_permission" VALUES(181,46,'add_image','Can add image');
INSERT INTO "auth_permission" VALUES(182,46,'change_image','Can change image');
INSERT INTO "auth_permission" VALUES(183,46,'delete_image','Can delete image');
INSERT INTO "auth_permission" VALUES(184,46,'view_image','Can view image');
INSERT INTO "auth_permission" VALUES(185,47,'add_talktype','Can add talk type');
INSERT INTO "auth_permission" VALUES(186,47,'change_talktype','Can change talk type');
INSERT INTO "auth_permission" VALUES(187,47,'delete_talktype','Can delete talk type');
INSERT INTO "auth_permission" VALUES(188,47,'view_talktype','Can view talk type');
INSERT INTO "auth_permission" VALUES(189,48,'add_unsubscription','Can add unsubscription');
INSERT INTO "auth_permission" VALUES(190,48,'change_unsubscription','Can change unsubscription');
INSERT INTO "auth_permission" VALUES(191,48,'delete_unsubscription','Can delete unsubscription');
INSERT INTO "auth_permission" VALUES(192,48,'view_unsubscription','Can view unsubscription');
INSERT INTO "auth_permission" VALUES(193,49,'add_permission','Can add permission');
INSERT INTO "auth_permission" VALUES(194,49,'change_permission','Can change permission');
INSERT INTO "auth_permission" VALUES(195,49,'delete_permission','Can delete permission');
INSERT INTO "auth_permission" VALUES(196,49,'view_permission','Can view permission');
INSERT INTO "auth_permission" VALUES(197,50,'add_group','Can add group');
INSERT INTO "auth_permission" VALUES(198,50,'change_group','Can change group');
INSERT INTO "auth_permission" VALUES(199,50,'delete_group','Can delete group');
INSERT INTO "auth_permission" VALUES(200,50,'view_group','Can view group');
INSERT INTO "auth_permission" VALUES(201,51,'add_contenttype','Can add content type');
INSERT INTO "auth_permission" VALUES(202,51,'change_contenttype','Can change content type');
INSERT INTO "auth_permission" VALUES(203,51,'delete_contenttype','Can delete content type');
INSERT INTO "auth_permission" VALUES(204,51,'view_contenttype','Can view content type');
INSERT INTO "auth_permission" VALUES(205,52,'add_session','Can add session');
INSERT INTO "auth_permission" VALUES(206,52,'change_session','Can change session');
INSERT INTO "auth_permission" VALUES(207,52,'delete_session','Can delete session');
INSERT INTO "auth_permission" VALUES(208,52,'view_session','Can view session');
INSERT INTO "auth_permission" VALUES(209,53,'add_accessattempt','Can add access attempt');
INSERT INTO "auth_permission" VALUES(210,53,'change_accessattempt','Can change access attempt');
INSERT INTO "auth_permission" VALUES(211,53,'delete_accessattempt','Can delete access attempt');
INSERT INTO "auth_permission" VALUES(212,53,'view_accessattempt','Can view access attempt');
INSERT INTO "auth_permission" VALUES(213,54,'add_accesslog','Can add access log');
INSERT INTO "auth_permission" VALUES(214,54,'change_accesslog','Can change access log');
INSERT INTO "auth_permission" VALUES(215,54,'delete_accesslog','Can delete access log');
INSERT INTO "auth_permission" VALUES(216,54,'view_accesslog','Can view access log');
INSERT INTO "auth_permission" VALUES(217,55,'add_accessfailurelog','Can add access failure');
INSERT INTO "auth_permission" VALUES(218,55,'change_accessfailurelog','Can change access failure');
INSERT INTO "auth_permission" VALUES(219,55,'delete_accessfailurelog','Can delete access failure');
INSERT INTO "auth_permission" VALUES(220,55,'view_accessfailurelog','Can view access failure');
INSERT INTO "auth_permission" VALUES(221,56,'add_accessattemptexpiration','Can add access attempt expiration');
INSERT INTO "auth_permission" VALUES(222,56,'change_accessattemptexpiration','Can change access attempt expiration');
INSERT INTO "auth_permission" VALUES(223,56,'delete_accessattemptexpiration','Can delete access attempt expiration');
INSERT INTO "auth_permission" VALUES(224,56,'view_accessattemptexpiration','Can view access attempt expiration');
CREATE TABLE "axes_accessattempt" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "user_agent" varchar(255) NOT NULL, "ip_address" char(39) NULL, "username" varchar(255) NULL, "http_accept" varchar(1025) NOT NULL, "path_info" varchar(255) NOT NULL, "attempt_time" datetime NOT NULL, "get_data" text NOT NULL, "post_data" text NOT NULL, "failures_since_start" integer unsigned NOT NULL CHECK ("failures_since_start" >= 0));
CREATE TABLE "axes_accessattemptexpiration" ("access_attempt_id" integer NOT NULL PRIMARY KEY REFERENCES "axes_accessattempt" ("id") DEFERRABLE INITIALLY DEFERRED, "expires_at" datetime NOT NULL);
CREATE TABLE "axes_accessfailurelog" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "user_agent" varchar(255) NOT NULL, "ip_address" char(39) NULL, "username" varchar(255) NULL, "http_accept" varchar(1025) NOT NULL, "path_info" varchar(255) NOT NULL, "attempt_time" datetime NOT NULL, "locked_out" bool NOT NULL);
CREATE TABLE "axes_accesslog" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "user_agent" varchar(255) NOT NULL, "ip_address" char(39) NULL, "username" varchar(255) NULL, "http_accept" varchar(1025) NOT NULL, "path_info" varchar(255) NOT NULL, "attempt_time" datetime NOT NULL, "logout_time" datetime NULL, "session_hash" varchar(64) NOT NULL);
CREATE TABLE "conference_allowance" ("key" varchar(64) NOT NULL PRIMARY KEY, "used" integer unsigned NOT NULL CHECK ("used" >= 0), "until" datetime NOT NULL);
INSERT INTO "conference_allowance" VALUES('15a574b161139900ca0f75287292cf32680d9a1997ce454b5b6d63675eab6aef',1,'2026-12-22 08:06:02.532769');
INSERT INTO "conference_allowance" VALUES('c41d1ff721732abceb4754a4da3ed44a4330310087596a1e5421a3baaccd6cb8',6,'2026-12-22 08:06:02.821047');
INSERT INTO "conference_allowance" VALUES('07a8c42e8121c2dcc1d53afad13b49a5646c66152ea5107eb881e6e36df9e709',1,'2026-12-22 08:06:03.015426');
CREATE TABLE "conference_apitoken" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(100) NOT NULL, "digest" varchar(64) NOT NULL UNIQUE, "created" datetime NOT NULL, "organiser_id" bigint NOT NULL REFERENCES "conference_organiser" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_apitoken" VALUES(1,'Command line','1bb8396cb0747c8e1b7f08d3f3aea30f58a06cb8d4bbdd7964453076149fe4f5','2026-12-21 08:05:52.431372',1);
CREATE TABLE "conference_appearance" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "colour" varchar(7) NOT NULL, "logo" varchar(500) NOT NULL, "introduction" text NOT NULL, "links" text NOT NULL CHECK ((JSON_VALID("links") OR "links" IS NULL)), "hidden_tags" text NOT NULL CHECK ((JSON_VALID("hidden_tags") OR "hidden_tags" IS NULL)), "website" varchar(500) NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_appearance" UNIQUE ("conference_id"));
INSERT INTO "conference_appearance" VALUES(1,'#0b6b66','http://talks.example.org/p/otters/images/d4541e5f0e89a75aae0d86ee217c5a69.png','All about **otters**.','[]','[]','',2);
CREATE TABLE "conference_attempt" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "seed" integer unsigned NOT NULL CHECK ("seed" >= 0), "state" varchar(10) NOT NULL, "heartbeat" datetime NOT NULL, "elapsed" real NOT NULL, "curve" text NOT NULL CHECK ((JSON_VALID("curve") OR "curve" IS NULL)), "bound" text NULL CHECK ((JSON_VALID("bound") OR "bound" IS NULL)), "best" BLOB NULL, "solve_id" bigint NOT NULL REFERENCES "conference_solve" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_attempt" VALUES(1,1,'ended','2026-12-21 08:06:18.013747',1.6277599000000009255e-01,'[[0.04, 0]]','0',NULL,1);
CREATE TABLE "conference_break" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "title" varchar(500) NOT NULL, "start" datetime NOT NULL, "end" datetime NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_break" VALUES(1,'Lunch','2027-05-03 12:00:00','2027-05-03 13:00:00',1);
CREATE TABLE "conference_break_rooms" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "break_id" bigint NOT NULL REFERENCES "conference_break" ("id") DEFERRABLE INITIALLY DEFERRED, "room_id" bigint NOT NULL REFERENCES "conference_room" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_break_rooms" VALUES(1,1,3);
CREATE TABLE "conference_change" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "created" datetime NOT NULL, "description" text NOT NULL, "counts" text NOT NULL CHECK ((JSON_VALID("counts") OR "counts" IS NULL)), "journal" BLOB NULL, "size" integer unsigned NOT NULL CHECK ("size" >= 0), "undone" bool NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "organiser_id" bigint NULL REFERENCES "conference_organiser" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_change" VALUES(1,'2026-12-21 08:06:01.270490','Deleted the talk “Eels”','{"talk": [0, 0, 1], "wish": [0, 0, 1]}',X'78019551CB6EC23010FC179F4D1527A585DC517FA0A722149978012BCE3AB21D1045FC7B776DAAAABD5589BC2FCFEC687C1349BB41B437A18D0123DAED4E8ADEBB79C44885B046708D0708803D748FDA00B5934D8EE368714E10298BCE278E8345C6A5A0FBA14010C0F064467DD6D6E97D468699B64831E9906111748E44D87DE73E1808CC6547E83E3DF242BD8F4C9D281DE07AA12BCC92AE5356A58F5CC54917EE79EF6C4F0D3F0176C9F3C85993E59E2972C3591C18532C2003028CFECC6EDC846AC806D5C85A8AB7B27D038E2E6F9B6A2771768E16B3832527F7E857F4E5D1CF21889E40C49DCF837611640A333C7A8F615DD52F0B552F6AF55EADDA6AD92E9F9F9AD5B256AB0FB1BBD34B9C341EB3B03B55171B4FFF7CBA0942F458DE847597EC02F678623B3D9217207E5BB02607D664C0AB241F94CCDAFF8AB97F0123C9B860',323,0,2,1);
INSERT INTO "conference_change" VALUES(2,'2026-12-21 08:06:01.441376','Added a rule','{"constraint": [1, 0, 0]}',X'7801258C410A80300C04FF92B3474FFD8A88041BB598A6D0C67A28FDBB514FBBB30BD3604D5234631005D700BD270F6E1AE7C11EBEA21423081E5E968D32C94ACBC78A7C16DB33316A4862B5225F647953D80F0593648AA9BECAD6CD70A0EC3FF4FE0024CA2A1A',103,0,2,1);
INSERT INTO "conference_change" VALUES(3,'2026-12-21 08:06:02.608921','Opened “Choose your talks”','{}',NULL,0,0,2,1);
INSERT INTO "conference_change" VALUES(4,'2026-12-21 08:06:18.477829','Published a version','{}',NULL,0,0,2,1);
INSERT INTO "conference_change" VALUES(5,'2026-12-21 08:06:18.819120','Deleted the conference','{}',NULL,0,0,3,1);
CREATE TABLE "conference_companion" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "relation" varchar(10) NOT NULL, "weight" text NOT NULL CHECK ((JSON_VALID("weight") OR "weight" IS NULL)), "online" bool NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "other_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_companion" UNIQUE ("person_id", "other_id"));
INSERT INTO "conference_companion" VALUES(1,'apart','"hard"',0,1,5,1);
CREATE TABLE "conference_conference" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "slug" varchar(60) NOT NULL UNIQUE, "uuid" char(32) NOT NULL UNIQUE, "created" datetime NOT NULL, "revision" char(32) NOT NULL, "input_revision" char(32) NOT NULL, "name" varchar(500) NOT NULL, "time_zone" varchar(64) NOT NULL, "max_meetings" integer unsigned NULL CHECK ("max_meetings" >= 0), "changeover_minutes" integer unsigned NOT NULL CHECK ("changeover_minutes" >= 0), "distinct_periods" bool NOT NULL, "fairness" integer unsigned NOT NULL CHECK ("fairness" >= 0), "good_hours_from" time NOT NULL, "good_hours_to" time NOT NULL, "fair_hours_from" time NOT NULL, "fair_hours_to" time NOT NULL, "fair_hours_penalty" integer unsigned NOT NULL CHECK ("fair_hours_penalty" >= 0), "bad_hours_penalty" integer unsigned NOT NULL CHECK ("bad_hours_penalty" >= 0), "timetable_id" bigint NULL REFERENCES "conference_timetable" ("id") DEFERRABLE INITIALLY DEFERRED, "deleted" datetime NULL, "former_slug" varchar(60) NOT NULL, "max_workshops" integer unsigned NULL CHECK ("max_workshops" >= 0), "only_ranked" bool NOT NULL, "purpose" varchar(10) NOT NULL, "reply_to" varchar(254) NOT NULL, "self_booking" bool NOT NULL, "turnover_minutes" integer unsigned NOT NULL CHECK ("turnover_minutes" >= 0), "walking_minutes" integer unsigned NOT NULL CHECK ("walking_minutes" >= 0));
INSERT INTO "conference_conference" VALUES(1,'full','4b2df0f5edb945c391062278a2a8e85f','2026-12-21 08:05:47.113451','75fbefe0646f43c7b44186f7049b94af','d3d992b54d0849548f0233c8610da250','Otter Days','Europe/Oslo',NULL,0,0,0,'09:30:00','21:30:00','07:00:00','23:00:00',1,10,1,NULL,'',NULL,0,'','',0,0,0);
INSERT INTO "conference_conference" VALUES(2,'otters','c63b63c3fdf844948ffed7695a1da1e7','2026-12-21 08:05:54.361453','f4d2049177fb495c8035948480ac02dc','af09be64a9124d2f949c4127e51a03e9','Otter Days','Europe/Oslo',NULL,0,0,0,'09:30:00','21:30:00','07:00:00','23:00:00',1,10,2,NULL,'',NULL,0,'','chair@example.org',0,0,0);
INSERT INTO "conference_conference" VALUES(3,'deleted:3','bdf3c9b72494445aaa24a947d222fafc','2026-12-21 08:06:18.753852','55773229f8ee4abc98cfbd901c4545ea','b81e8acaf0d143d4915e6420e08557cc','Deleted','UTC',NULL,0,0,0,'09:30:00','21:30:00','07:00:00','23:00:00',1,10,NULL,'2026-12-21 08:06:18.813755','deleted',NULL,0,'','',0,0,0);
CREATE TABLE "conference_constraint" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "talks" text NOT NULL CHECK ((JSON_VALID("talks") OR "talks" IS NULL)), "relation" varchar(20) NOT NULL, "value" text NOT NULL CHECK ((JSON_VALID("value") OR "value" IS NULL)), "weight" text NOT NULL CHECK ((JSON_VALID("weight") OR "weight" IS NULL)), "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_constraint" VALUES(1,'["presenter=*"]','apart','60','"hard"',1);
INSERT INTO "conference_constraint" VALUES(2,'["T1", "track=Rivers"]','same_day','[]','50',1);
INSERT INTO "conference_constraint" VALUES(3,'["T1"]','only_in','["Den"]','500',1);
INSERT INTO "conference_constraint" VALUES(4,'["track=Rivers"]','same_day','[]','50',2);
CREATE TABLE "conference_edit" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "number" integer unsigned NOT NULL CHECK ("number" >= 0), "description" text NOT NULL, "patch" BLOB NOT NULL, "state" varchar(10) NOT NULL, "organiser_id" bigint NULL REFERENCES "conference_organiser" ("id") DEFERRABLE INITIALLY DEFERRED, "timetable_id" bigint NOT NULL REFERENCES "conference_timetable" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_edit" UNIQUE ("timetable_id", "number"));
INSERT INTO "conference_edit" VALUES(1,1,'Put “Tides for beginners” in Hall B on Mon 3 May 14:00',X'7B226265666F7265223A7B22706C6163656D656E7473223A5B7B2274616C6B223A225434222C22706572696F64223A224D6F726E696E67222C22736C6F74223A322C22726F6F6D223A2248616C6C2042222C2272756E223A312C2270617274223A312C22766F6C756E74656572223A22222C227365617473223A6E756C6C2C2270696E6E6564223A66616C73657D5D2C226C6162656C73223A5B5D2C227365617473223A5B5D7D2C226166746572223A7B22706C6163656D656E7473223A5B7B2274616C6B223A225434222C22706572696F64223A2241667465726E6F6F6E222C22736C6F74223A312C22726F6F6D223A2248616C6C2042222C2272756E223A312C2270617274223A312C22766F6C756E74656572223A22222C227365617473223A6E756C6C2C2270696E6E6564223A66616C73657D5D2C226C6162656C73223A5B5D2C227365617473223A5B5B22616461222C225431222C312C66616C73655D2C5B2262656E222C225433222C312C66616C73655D2C5B2262656E222C225432222C312C66616C73655D5D7D7D','done',1,2);
CREATE TABLE "conference_groupplace" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "group" integer unsigned NOT NULL CHECK ("group" >= 0), "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, "round_id" bigint NOT NULL REFERENCES "conference_round" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_group" UNIQUE ("round_id", "person_id"));
CREATE TABLE "conference_image" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(40) NOT NULL, "person" varchar(200) NOT NULL, "data" BLOB NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_image" UNIQUE ("conference_id", "name"));
INSERT INTO "conference_image" VALUES(1,'d4541e5f0e89a75aae0d86ee217c5a69.png','',X'89504E470D0A1A0A0000000D4948445200000008000000080806000000C40FBE8B000000164944415478DA63646868F8CF800730311000C343010011E2020FED8F95B10000000049454E44AE426082',2);
INSERT INTO "conference_image" VALUES(2,'402ed5b5661cc3c19ee430fd6999269a.jpg','lee',X'FFD8FFE000104A46494600010100000100010000FFDB0043000604040504040605050506060607090E0909080809120D0D0A0E1512161615121414171A211C17181F1914141D271D1F2223252525161C292C28242B21242524FFDB00430106060609080911090911241814182424242424242424242424242424242424242424242424242424242424242424242424242424242424242424242424242424FFC00011080008000803012200021101031101FFC4001500010100000000000000000000000000000006FFC40014100100000000000000000000000000000000FFC4001501010100000000000000000000000000000507FFC40014110100000000000000000000000000000000FFDA000C03010002110311003F008C00EA54FFD9',2);
CREATE TABLE "conference_invitation" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "email" varchar(254) NOT NULL, "role" varchar(10) NOT NULL, "digest" varchar(64) NOT NULL UNIQUE, "expires" datetime NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "inviter_id" bigint NOT NULL REFERENCES "conference_organiser" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_invitation" UNIQUE ("conference_id", "email"));
INSERT INTO "conference_invitation" VALUES(1,'invited@example.org','viewer','816b054f9addf1cdedf3f63f0176fc76dfd036220e25199a89222612db407948','2027-01-04 08:06:02.555270',2,1);
CREATE TABLE "conference_mail" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "to" text NOT NULL, "subject" text NOT NULL, "body" text NOT NULL, "links_role" varchar(10) NOT NULL, "uuid" char(32) NOT NULL, "status" varchar(10) NOT NULL, "urgent" bool NOT NULL, "attempts" integer unsigned NOT NULL CHECK ("attempts" >= 0), "error" text NOT NULL, "created" datetime NOT NULL, "due" datetime NOT NULL, "conference_id" bigint NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_mail" VALUES(1,'ada@example.org','Otter Days: Choose your talks','Hello Ada Example,

Tell us which talks you would like to attend, so that we can keep them from clashing.

You can answer, and change your answer, until Tuesday 1 January 2999, 00:00 (Europe/Oslo):

http://talks.example.org/me/6-dD99cmiwt8HzMMRiHZPe4WU5/

Please do not forward this message: a personal link needs no password.

Otter Days

','editor','6bbd32db62824b3e9dc3f0e9d2bde240','kept',0,0,'','2026-12-21 08:06:02.841606','2026-12-21 08:06:02.818836',2,6);
INSERT INTO "conference_mail" VALUES(2,'ben@example.org','Otter Days: Choose your talks','Hello Ben Sample,

Tell us which talks you would like to attend, so that we can keep them from clashing.

You can answer, and change your answer, until Tuesday 1 January 2999, 00:00 (Europe/Oslo):

http://talks.example.org/me/7-TAmJGR_A9cDceCO30jVaRCgw/

Please do not forward this message: a personal link needs no password.

Otter Days

','editor','d391a039909343bd83d5e2e6c158946e','kept',0,0,'','2026-12-21 08:06:02.841663','2026-12-21 08:06:02.819432',2,7);
INSERT INTO "conference_mail" VALUES(3,'lee@example.org','Otter Days: Choose your talks','Hello Lee Madeup,

Tell us which talks you would like to attend, so that we can keep them from clashing.

You can answer, and change your answer, until Tuesday 1 January 2999, 00:00 (Europe/Oslo):

http://talks.example.org/me/8-YaLbzrA03c1syMHfIz_EWQuG/

Please do not forward this message: a personal link needs no password.

Otter Days

','editor','22836ebc1772475da896d9a2c9ec3e23','kept',0,0,'','2026-12-21 08:06:02.841688','2026-12-21 08:06:02.819805',2,8);
INSERT INTO "conference_mail" VALUES(4,'kim@example.org','Otter Days: Choose your talks','Hello Kim Placeholder,

Tell us which talks you would like to attend, so that we can keep them from clashing.

You can answer, and change your answer, until Tuesday 1 January 2999, 00:00 (Europe/Oslo):

http://talks.example.org/me/9-Df7o4oqiwD9prXXdWBXR9OnK/

Please do not forward this message: a personal link needs no password.

Otter Days

','editor','dd3b63168792492f8697863975292829','kept',0,0,'','2026-12-21 08:06:02.841709','2026-12-21 08:06:02.820120',2,9);
INSERT INTO "conference_mail" VALUES(5,'kim@example.org','Your talk at Otter Days','Dear Kim Placeholder,

The programme of Otter Days is ready. This is your part in it:

Kelp forests
Monday 3 May 2027, 09:00–09:30
Room: Hall B
Session: Coasts 1

Tides for beginners
Monday 3 May 2027, 14:00–14:30
Room: Hall B
Session: Coasts 2

Times are in the zone Europe/Oslo. Please tell us at once if you cannot be there.

The programme committee
','editor','6e1507b8a63c4ee395f9683cf800fcbe','kept',0,0,'','2026-12-21 08:06:18.608808','2026-12-21 08:06:18.606609',2,9);
INSERT INTO "conference_mail" VALUES(6,'lee@example.org','Your talk at Otter Days','Dear Lee Madeup,

The programme of Otter Days is ready. This is your part in it:

Counting otters
Monday 3 May 2027, 09:00–09:30
Room: Hall A
Session: Rivers

Dams, weirs and ladders
Monday 3 May 2027, 09:30–10:00
Room: Hall A
Session: Rivers

Times are in the zone Europe/Oslo. Please tell us at once if you cannot be there.

The programme committee
','editor','6ef23da03b504427a5b7d81e889583a3','kept',0,0,'','2026-12-21 08:06:18.608844','2026-12-21 08:06:18.606644',2,8);
CREATE TABLE "conference_mailgate" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "held_until" datetime NOT NULL, "next_turn" datetime NOT NULL, "paused_until" datetime NOT NULL, "reason" text NOT NULL, "pauses" integer unsigned NOT NULL CHECK ("pauses" >= 0));
CREATE TABLE "conference_meanings" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "model" varchar(32) NOT NULL, "vectors" BLOB NOT NULL, "stamp" varchar(32) NOT NULL, "problem" text NOT NULL, "conference_id" bigint NOT NULL UNIQUE REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE "conference_membership" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "role" varchar(10) NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "organiser_id" bigint NOT NULL REFERENCES "conference_organiser" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_role" UNIQUE ("conference_id", "organiser_id"));
INSERT INTO "conference_membership" VALUES(1,'owner',1,1);
INSERT INTO "conference_membership" VALUES(2,'owner',2,1);
INSERT INTO "conference_membership" VALUES(3,'owner',3,1);
CREATE TABLE "conference_organiser" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "password" varchar(128) NOT NULL, "last_login" datetime NULL, "email" varchar(254) NOT NULL UNIQUE, "name" varchar(200) NOT NULL);
INSERT INTO "conference_organiser" VALUES(1,'!F1N2HuGunaZvjxD5QRkXiZpOza3LmmrRNXWurEiT',NULL,'owner@example.org','');
CREATE TABLE "conference_pair" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "relation" varchar(10) NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "other_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_pair" UNIQUE ("person_id", "other_id", "relation"));
CREATE TABLE "conference_participation" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "invited" datetime NULL, "reminded" datetime NULL, "answered" datetime NULL, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, "questionnaire_id" bigint NOT NULL REFERENCES "conference_questionnaire" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_participation" UNIQUE ("questionnaire_id", "person_id"));
INSERT INTO "conference_participation" VALUES(1,'2026-12-21 08:06:02.741732',NULL,NULL,6,1);
INSERT INTO "conference_participation" VALUES(2,'2026-12-21 08:06:02.741732',NULL,NULL,7,1);
INSERT INTO "conference_participation" VALUES(3,'2026-12-21 08:06:02.741732',NULL,NULL,8,1);
INSERT INTO "conference_participation" VALUES(4,'2026-12-21 08:06:02.741732',NULL,NULL,9,1);
CREATE TABLE "conference_period" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "code" varchar(200) NOT NULL, "position" integer unsigned NOT NULL CHECK ("position" >= 0), "start" datetime NOT NULL, "end" datetime NOT NULL, "slot_minutes" integer unsigned NULL CHECK ("slot_minutes" >= 0), "slots" integer unsigned NULL CHECK ("slots" >= 0), "weight" integer NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "period_code" UNIQUE ("conference_id", "code"), CONSTRAINT "period_has_length" CHECK ("end" > ("start")));
INSERT INTO "conference_period" VALUES(1,'Morning',0,'2027-05-03 09:00:00','2027-05-03 10:00:00',30,NULL,0,1);
INSERT INTO "conference_period" VALUES(2,'Afternoon',1,'2027-05-03 14:00:00','2027-05-03 15:00:00',30,NULL,0,1);
INSERT INTO "conference_period" VALUES(3,'Evening',2,'2027-05-03 18:00:00','2027-05-03 20:00:30',NULL,4,-2,1);
INSERT INTO "conference_period" VALUES(4,'Morning',0,'2027-05-03 09:00:00','2027-05-03 10:00:00',30,NULL,0,2);
INSERT INTO "conference_period" VALUES(5,'Afternoon',1,'2027-05-03 14:00:00','2027-05-03 15:00:00',30,NULL,0,2);
CREATE TABLE "conference_person" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "code" varchar(200) NOT NULL, "name" varchar(500) NOT NULL, "email" varchar(500) NOT NULL, "category" varchar(500) NOT NULL, "unavailable" text NOT NULL CHECK ((JSON_VALID("unavailable") OR "unavailable" IS NULL)), "max_talks" integer unsigned NULL CHECK ("max_talks" >= 0), "time_zone" varchar(64) NOT NULL, "attends" bool NOT NULL, "attributes" text NOT NULL CHECK ((JSON_VALID("attributes") OR "attributes" IS NULL)), "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "affiliation" varchar(500) NOT NULL, "bio" text NOT NULL, "can_chair" bool NOT NULL, "links" text NOT NULL CHECK ((JSON_VALID("links") OR "links" IS NULL)), "max_workshops" integer unsigned NULL CHECK ("max_workshops" >= 0), "photo" varchar(500) NOT NULL, "topics" text NOT NULL CHECK ((JSON_VALID("topics") OR "topics" IS NULL)), CONSTRAINT "person_code" UNIQUE ("conference_id", "code"));
INSERT INTO "conference_person" VALUES(1,'ada','Ada Example','ada@example.org','','[]',NULL,'',1,'{}',1,'','',0,'[]',NULL,'','[]');
INSERT INTO "conference_person" VALUES(2,'ben','Ben Sample','ben@example.org','','[]',NULL,'',1,'{}',1,'','',0,'[]',NULL,'','[]');
INSERT INTO "conference_person" VALUES(3,'lee','Lee Madeup','lee@example.org','','[]',NULL,'',1,'{}',1,'','',0,'[]',NULL,'','[]');
INSERT INTO "conference_person" VALUES(4,'kim','Kim Placeholder','kim@example.org','','[]',NULL,'',1,'{}',1,'','',0,'[]',NULL,'','[]');
INSERT INTO "conference_person" VALUES(5,'zoe','Zoë Ørn','zoe@example.org','staff','["Afternoon"]',2,'Asia/Tokyo',0,'{"Firm": "A: B"}',1,'Elm College','Tracks **otters**.',1,'["https://example.org/zoe"]',1,'https://example.org/zoe.jpg','["mud", "otters"]');
INSERT INTO "conference_person" VALUES(6,'ada','Ada Example','ada@example.org','','[]',NULL,'',1,'{}',2,'','',0,'[]',NULL,'','[]');
INSERT INTO "conference_person" VALUES(7,'ben','Ben Sample','ben@example.org','','[]',NULL,'',1,'{}',2,'','',0,'[]',NULL,'','[]');
INSERT INTO "conference_person" VALUES(8,'lee','Lee Madeup','lee@example.org','','[]',NULL,'',1,'{}',2,'','',0,'[]',NULL,'http://talks.example.org/p/otters/images/402ed5b5661cc3c19ee430fd6999269a.jpg','[]');
INSERT INTO "conference_person" VALUES(9,'kim','Kim Placeholder','kim@example.org','','[]',NULL,'',1,'{}',2,'','',0,'[]',NULL,'','[]');
CREATE TABLE "conference_personallink" ("person_id" bigint NOT NULL PRIMARY KEY REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, "issue" integer unsigned NOT NULL CHECK ("issue" >= 0), "revoked" bool NOT NULL, "booked" datetime NULL, "starred" datetime NULL);
CREATE TABLE "conference_placement" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "run" integer unsigned NOT NULL CHECK ("run" >= 0), "part" integer unsigned NOT NULL CHECK ("part" >= 0), "slot" integer unsigned NOT NULL CHECK ("slot" >= 0), "seats" integer unsigned NULL CHECK ("seats" >= 0), "pinned" bool NOT NULL, "period_id" bigint NOT NULL REFERENCES "conference_period" ("id") DEFERRABLE INITIALLY DEFERRED, "volunteer_id" bigint NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, "room_id" bigint NOT NULL REFERENCES "conference_room" ("id") DEFERRABLE INITIALLY DEFERRED, "talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED, "timetable_id" bigint NOT NULL REFERENCES "conference_timetable" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "placed_once" UNIQUE ("timetable_id", "talk_id", "run", "part"));
INSERT INTO "conference_placement" VALUES(1,1,1,1,NULL,0,1,NULL,1,1,1);
INSERT INTO "conference_placement" VALUES(2,1,1,2,NULL,0,1,NULL,1,2,1);
INSERT INTO "conference_placement" VALUES(3,1,1,1,NULL,0,1,NULL,2,3,1);
INSERT INTO "conference_placement" VALUES(4,1,1,2,NULL,0,1,NULL,2,4,1);
INSERT INTO "conference_placement" VALUES(5,1,1,1,NULL,0,2,NULL,1,6,1);
INSERT INTO "conference_placement" VALUES(6,1,1,1,NULL,0,4,NULL,4,8,2);
INSERT INTO "conference_placement" VALUES(7,1,1,2,NULL,0,4,NULL,4,9,2);
INSERT INTO "conference_placement" VALUES(8,1,1,1,NULL,0,4,NULL,5,10,2);
INSERT INTO "conference_placement" VALUES(9,1,1,1,NULL,0,5,NULL,5,11,2);
INSERT INTO "conference_placement" VALUES(10,1,1,1,NULL,0,4,NULL,4,8,3);
INSERT INTO "conference_placement" VALUES(11,1,1,2,NULL,0,4,NULL,4,9,3);
INSERT INTO "conference_placement" VALUES(12,1,1,1,NULL,0,5,NULL,5,10,3);
INSERT INTO "conference_placement" VALUES(13,1,1,1,NULL,0,4,NULL,5,11,3);
INSERT INTO "conference_placement" VALUES(14,1,1,1,NULL,0,5,NULL,4,12,3);
CREATE TABLE "conference_preference" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "about" varchar(10) NOT NULL, "subject" varchar(200) NOT NULL, "times" text NOT NULL CHECK ((JSON_VALID("times") OR "times" IS NULL)), "rooms" text NOT NULL CHECK ((JSON_VALID("rooms") OR "rooms" IS NULL)), "wanted" bool NOT NULL, "penalty" text NOT NULL CHECK ((JSON_VALID("penalty") OR "penalty" IS NULL)), "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_preference" VALUES(1,'talk','T1','["Morning", "2027-05-03"]','[]',1,'"hard"',1);
INSERT INTO "conference_preference" VALUES(2,'track','Rivers','[]','["Den"]',0,'5',1);
INSERT INTO "conference_preference" VALUES(3,'person','kim','["Evening"]','[]',0,'1',1);
INSERT INTO "conference_preference" VALUES(4,'room','Den','["Morning"]','[]',0,'1',1);
CREATE TABLE "conference_presenterletter" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "subject" text NOT NULL, "body" text NOT NULL, "recipients" varchar(10) NOT NULL, "conference_id" bigint NOT NULL UNIQUE REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_presenterletter" VALUES(1,'Your talk at {conference}','Dear {name},

The programme of {conference} is ready. This is your part in it:

{title}
{day}, {time}–{end}
Room: {room}
Session: {session}
Chair: {chair}

Times are in the zone {time_zone}. Please tell us at once if you cannot be there.

The programme committee','presenters',2);
CREATE TABLE "conference_presenterletter_mails" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "presenterletter_id" bigint NOT NULL REFERENCES "conference_presenterletter" ("id") DEFERRABLE INITIALLY DEFERRED, "mail_id" bigint NOT NULL REFERENCES "conference_mail" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_presenterletter_mails" VALUES(1,1,5);
INSERT INTO "conference_presenterletter_mails" VALUES(2,1,6);
CREATE TABLE "conference_questionnaire" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "kind" varchar(12) NOT NULL, "introduction" text NOT NULL, "deadline" datetime NOT NULL, "open_registration" bool NOT NULL, "registration_key" char(32) NOT NULL UNIQUE, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "asks_friend" bool NOT NULL, CONSTRAINT "one_questionnaire" UNIQUE ("conference_id", "kind"));
INSERT INTO "conference_questionnaire" VALUES(1,'wishes','','2999-01-01 00:00:00',1,'534f3e80a4fa439aa49c9c5e61762046',2,0);
CREATE TABLE "conference_quota" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "attribute" varchar(200) NOT NULL, "value" varchar(500) NOT NULL, "least" integer unsigned NULL CHECK ("least" >= 0), "most" integer unsigned NULL CHECK ("most" >= 0), "weight" text NOT NULL CHECK ((JSON_VALID("weight") OR "weight" IS NULL)), "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "talk_id" bigint NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_quota" VALUES(1,'category','student',1,4,'7',1,5);
CREATE TABLE "conference_ranking" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "run" integer unsigned NOT NULL CHECK ("run" >= 0), "rank" integer unsigned NOT NULL CHECK ("rank" >= 0), "online" bool NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, "talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_rank" UNIQUE ("person_id", "talk_id", "run"));
INSERT INTO "conference_ranking" VALUES(1,2,1,0,1,1,5);
INSERT INTO "conference_ranking" VALUES(2,2,1000000,0,1,2,5);
CREATE TABLE "conference_room" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "code" varchar(200) NOT NULL, "position" integer unsigned NOT NULL CHECK ("position" >= 0), "name" varchar(500) NOT NULL, "capacity" integer unsigned NULL CHECK ("capacity" >= 0), "features" text NOT NULL CHECK ((JSON_VALID("features") OR "features" IS NULL)), "unavailable" text NOT NULL CHECK ((JSON_VALID("unavailable") OR "unavailable" IS NULL)), "posters" integer unsigned NULL CHECK ("posters" >= 0), "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "during_plenaries" bool NOT NULL, "site" varchar(200) NOT NULL, "turnover_minutes" integer unsigned NULL CHECK ("turnover_minutes" >= 0), CONSTRAINT "room_code" UNIQUE ("conference_id", "code"));
INSERT INTO "conference_room" VALUES(1,'Hall A',0,'',100,'[]','[]',NULL,1,0,'',NULL);
INSERT INTO "conference_room" VALUES(2,'Hall B',1,'',30,'[]','[]',NULL,1,0,'',NULL);
INSERT INTO "conference_room" VALUES(3,'Den',2,'The Den',12,'["sand; wet"]','["Morning"]',5,1,1,'Harbour',10);
INSERT INTO "conference_room" VALUES(4,'Hall A',0,'',100,'[]','[]',NULL,2,0,'',NULL);
INSERT INTO "conference_room" VALUES(5,'Hall B',1,'',30,'[]','[]',NULL,2,0,'',NULL);
INSERT INTO "conference_room" VALUES(6,'Den',2,'',5,'[]','[]',NULL,2,0,'',NULL);
CREATE TABLE "conference_room_contains" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "from_room_id" bigint NOT NULL REFERENCES "conference_room" ("id") DEFERRABLE INITIALLY DEFERRED, "to_room_id" bigint NOT NULL REFERENCES "conference_room" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_room_contains" VALUES(1,3,1);
CREATE TABLE "conference_round" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "code" varchar(200) NOT NULL, "position" integer unsigned NOT NULL CHECK ("position" >= 0), "groups" integer unsigned NOT NULL CHECK ("groups" >= 0), "rooms" text NOT NULL CHECK ((JSON_VALID("rooms") OR "rooms" IS NULL)), "finished" bool NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "period_id" bigint NULL REFERENCES "conference_period" ("id") DEFERRABLE INITIALLY DEFERRED, "most" integer unsigned NULL CHECK ("most" >= 0), CONSTRAINT "round_code" UNIQUE ("conference_id", "code"));
INSERT INTO "conference_round" VALUES(1,'R0',0,2,'[]',0,1,NULL,NULL);
INSERT INTO "conference_round" VALUES(2,'R1',1,2,'["Den", "Hall A"]',0,1,3,NULL);
CREATE TABLE "conference_round_absent" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "round_id" bigint NOT NULL REFERENCES "conference_round" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE "conference_round_leaders" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "round_id" bigint NOT NULL REFERENCES "conference_round" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_round_leaders" VALUES(1,1,3);
INSERT INTO "conference_round_leaders" VALUES(2,1,4);
INSERT INTO "conference_round_leaders" VALUES(3,2,5);
CREATE TABLE "conference_rule" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(60) NOT NULL, "weight" text NOT NULL CHECK ((JSON_VALID("weight") OR "weight" IS NULL)), "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_weight" UNIQUE ("conference_id", "name"));
CREATE TABLE "conference_seat" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "run" integer unsigned NOT NULL CHECK ("run" >= 0), "pinned" bool NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, "talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_seat" UNIQUE ("person_id", "talk_id"));
INSERT INTO "conference_seat" VALUES(1,1,0,1,1,6);
INSERT INTO "conference_seat" VALUES(2,2,0,1,2,6);
CREATE TABLE "conference_sessionlabel" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(500) NOT NULL, "period_id" bigint NOT NULL REFERENCES "conference_period" ("id") DEFERRABLE INITIALLY DEFERRED, "room_id" bigint NOT NULL REFERENCES "conference_room" ("id") DEFERRABLE INITIALLY DEFERRED, "timetable_id" bigint NOT NULL REFERENCES "conference_timetable" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_label" UNIQUE ("timetable_id", "period_id", "room_id"));
CREATE TABLE "conference_sessionlabel_chairs" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "sessionlabel_id" bigint NOT NULL REFERENCES "conference_sessionlabel" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE "conference_shortcode" ("person_id" bigint NOT NULL PRIMARY KEY REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, "code" varchar(16) NOT NULL UNIQUE, "issue" integer unsigned NOT NULL CHECK ("issue" >= 0), "visit" varchar(40) NULL UNIQUE, "visit_until" datetime NULL);
INSERT INTO "conference_shortcode" VALUES(6,'WS6PMGF5',0,NULL,NULL);
INSERT INTO "conference_shortcode" VALUES(7,'KZQC47F8',0,NULL,NULL);
INSERT INTO "conference_shortcode" VALUES(8,'TP559KRJ',0,NULL,NULL);
INSERT INTO "conference_shortcode" VALUES(9,'R64BG9PT',0,NULL,NULL);
CREATE TABLE "conference_similarity" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "penalty" integer unsigned NOT NULL CHECK ("penalty" >= 0), "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "other_id" bigint NOT NULL REFERENCES "conference_track" ("id") DEFERRABLE INITIALLY DEFERRED, "track_id" bigint NOT NULL REFERENCES "conference_track" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_similarity" UNIQUE ("track_id", "other_id"));
INSERT INTO "conference_similarity" VALUES(1,3,1,2,1);
CREATE TABLE "conference_solve" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "number" integer unsigned NOT NULL CHECK ("number" >= 0), "job" varchar(10) NOT NULL, "method" varchar(20) NOT NULL, "mode" varchar(10) NOT NULL, "seconds" real NOT NULL, "seed" integer unsigned NOT NULL CHECK ("seed" >= 0), "use_all_time" bool NOT NULL, "review" bool NOT NULL, "snapshot" BLOB NOT NULL, "input_revision" char(32) NOT NULL, "base_edits" integer unsigned NOT NULL CHECK ("base_edits" >= 0), "status" varchar(10) NOT NULL, "stopping" bool NOT NULL, "message" text NOT NULL, "created" datetime NOT NULL, "finished" datetime NULL, "result" BLOB NULL, "outcome" varchar(10) NOT NULL, "headline" text NOT NULL, "figures" text NOT NULL CHECK ((JSON_VALID("figures") OR "figures" IS NULL)), "cost" text NULL CHECK ((JSON_VALID("cost") OR "cost" IS NULL)), "bound" text NULL CHECK ((JSON_VALID("bound") OR "bound" IS NULL)), "applied" datetime NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "base_id" bigint NULL REFERENCES "conference_timetable" ("id") DEFERRABLE INITIALLY DEFERRED, "timetable_id" bigint NULL UNIQUE REFERENCES "conference_timetable" ("id") DEFERRABLE INITIALLY DEFERRED, "activity" text NOT NULL, CONSTRAINT "one_solve" UNIQUE ("conference_id", "number"));
INSERT INTO "conference_solve" VALUES(1,1,'timetable','auto','full',5.0,1,0,1,X'7801ED585D6FDB3614FD2B829EDD58B6E314363060495360405774D802ECC128045ABAB63953A4465249BC20FF7DE74A942C270ED06041BB1679A374495EDECF73C8BBD891F752AF5D3CBF8BB528289EC79FBC271B5D8A9D8B07B19705A5FF18CD82F79535250D3F39652029C46D5A1085D5BA526A10671BA1D764AEC9A685D49527EC9B0CE25C3A4CCB7C5A929526C7CF95508E06F14A48ABC935B3D6C6E4E9C654D6A52B6B0A284C66F349324F1268EB09BD81683CEA44BCC983756FB1A859D71336EB26C7442569A1FC2E9E8F06F152B4A7D8FF850DBEB2FA916137426DE1BD0363D92F37C66EDDC69430AC718CD16A975AA1B79407E3EF0771E78DC55D2CF13FFE68ACC67630D779613D9B998CDFBE49A66F92C9159CD11A459A67F76423B6B63118C1F1FBF34C70F21B92EB0D36C39085E14CF783A0F47C85706B63F471B5A3D36EEBC76AA79DEC8BD57E86872D892D8EB1C0D81A53F0301CE617A154748E93845CC42813A5C8641D9C0426AC4820149C58BCBCD2E25A4825960A09CA3F4AE3604EB0F158D442A21AED85D46117273DE73794E595E578960A0961256BA933B573567DBE8B27CEC7CEFEB6C7BB248EE231DF4DBFD5D110136F4556C73B04F9778906C1CDA577D00D8AB88E46E7EA77463824EB13B338D46410A77DEE885CEC679FE7227A7F2B0A9E3188A9409220C298F233357F4F8CE542CB84A7B5B1287D0EFFA374E262F628F27D42F5FA211608F44ACD0DCDDB0AFD0C9F562E9BBEC7D978B41788D54A2A29BC44C9D55A97923B1A762B37A66E52182AA9DB12C9844ED158A5EDDAA637A5CC0EBDB5EC47FE8274F4C743DB31E307B55D11C73824D3AF44D147915355E25F1B77CCF81E6CDF785FCE87C33AE14E7A793A2C878641D90D6521D6E486A7C998F2E9727A7636CAB249369A119D4E92557E369BCDC6673371F257C9C9FDDC24DACA62EFC80FB2887E5322A38D5139D99E3731ED7BF0E6331CC04DAAA9F21688AE4658EEA5E70613BF3395669E13355180A463378B4982C520018CC8BC072FE37E87CFAECF95C02BD20D2E2D624E57ACB9360ABB520D567D24844813714F390A701AF07E23FDA6110B06EF66682B8633109812D4A119396025460DE4D16DA6AABC054E18901E887BD460101BCB110F0BFB1410D689A56303999DE06B4B3B909DF6B47E570620F58239255BE04AC1070B8CAFAC964A666DBF049DD429B73C9E282ABF310D08305391F55959C73586A1437619DDC1C4D5983D1E0275290A37884078AC8B84CE23257218C220F21AB0FF4DC026BD807D2055462B83FAA8A1FE8BA2D41183C3B2E2E6F55A56350D7989B23AED45E98A6B91C3142D692DB57E4649BD06EB2BF4C03FFBB162F061AC2A7193795054673DAC6AAFA8BC34E015860725F555AB6902B6F6632114DC7723DDA646DC055F3DE05FA615A3CF83EE13BDB0FE6CE83B63D998A5E1B396621B7E38404803A022462BB2A4B316CB9D2C7005B6D2D71756CE370BC2D26272D9DEACF0BB52ED1A06751FAECD770D7199D7A70BAF1240F7DE6B049E0D6A6AC1B77548BA5B3A38474739EA41476A1A7670C0304AEE1CFBE78FBD5646F0E62DE488D671F346F0F25A19869ED40A1AD5B7F502735FC6566EAB4F6A7D60EB7FD48A3C70785BC33533C50309A9968F35A490D3648D3CE1372A1E33750B43853B717BEB6551660A7038EC13E47F57C68B30CEF017FDA36E35FC8AD3D2E8A6A9FC14283036B1846D9B2BAFC33B639A8B1D5C712D54C557784C689FA9A6C93DBEA858529EB7497FFF2F3FCEBE0A','af09be64a9124d2f949c4127e51a03e9',0,'done',0,'','2026-12-21 08:06:03.017568','2026-12-21 08:06:18.267518',X'7801B5533D6FC2400CFD2BD5CD1980B60B1B9DBA74ABD4214291090E9CB8D8D17DD04A88FFDE77890A41ADCA503A9DEFF99D9F7DB60F26448A2998B9D12EDA969C290C4E8EB4726CE6E5C144723BB85FA7F074ECADAE717B512F56368082D368E6D3C278D5169E6772EE6E01874FD2E31DF981B0579724327BB0F243A6085D49CE21B01561046EC8053E1667D5D96FAAB3FF52BD1FAB2E9AC85E542527FD53B54F70DCA6DA87B1EE953FBE99EADB58F46AB17F6CEDF2D4F8B234B42668E7C99A167DE797C509440B46E08AF3EFBF621ABE832326A26FBCA60E7355C26EEC2679C6E5603A47751EB0C7C224F9BA4C0AD3DA10320EB37614B6990D7BAB39060CDDB36F9CBEF797D67EF0BA0A1C825519FC986E0C3CBB2A7AAA77039684F72C97BCBC1DA1C2FE0CC43E5CA82962B41072F4B843C28C35F197EFB569AAB8E5163B89ACCEAA191A546BA4843856F2564D8EA84703160FEC9526194AF44CA1CFBCFF1DF55C53E6E41D3C7E02ED0F4BBB','optimal','4 of 4 wishes can be attended','{"placed": 5, "unplaced": 0, "missed": 0, "clashes": 0, "hops": 0, "overflow": 0, "mixed_sessions": 0, "parallel_tracks": 0, "uneven_sessions": 0, "rooms_per_track": 0, "scattered_tracks": 0, "presenter_sessions": 0, "off_theme": 0, "parallel_themes": 0, "constraints": 0}','0','0',NULL,2,2,3,'');
CREATE TABLE "conference_storedsummary" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "stamp" varchar(64) NOT NULL, "summary" BLOB NOT NULL, "timetable_id" bigint NOT NULL UNIQUE REFERENCES "conference_timetable" ("id") DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE "conference_talk" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "code" varchar(200) NOT NULL, "title" varchar(500) NOT NULL, "minutes" text NOT NULL CHECK ((JSON_VALID("minutes") OR "minutes" IS NULL)), "slots" integer unsigned NULL CHECK ("slots" >= 0), "kind" varchar(10) NOT NULL, "needs" text NOT NULL CHECK ((JSON_VALID("needs") OR "needs" IS NULL)), "unavailable" text NOT NULL CHECK ((JSON_VALID("unavailable") OR "unavailable" IS NULL)), "runs" integer unsigned NOT NULL CHECK ("runs" >= 0), "parts" integer unsigned NOT NULL CHECK ("parts" >= 0), "seats" integer unsigned NULL CHECK ("seats" >= 0), "min_seats" integer unsigned NULL CHECK ("min_seats" >= 0), "order" integer unsigned NULL CHECK ("order" >= 0), "time_zone" varchar(64) NOT NULL, "abstract" text NOT NULL, "keywords" text NOT NULL CHECK ((JSON_VALID("keywords") OR "keywords" IS NULL)), "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "track_id" bigint NULL REFERENCES "conference_track" ("id") DEFERRABLE INITIALLY DEFERRED, "added" datetime NULL, "links" text NOT NULL CHECK ((JSON_VALID("links") OR "links" IS NULL)), "open_to" text NOT NULL CHECK ((JSON_VALID("open_to") OR "open_to" IS NULL)), "public" bool NOT NULL, "slides" varchar(500) NOT NULL, "spans" bool NOT NULL, "tags" text NOT NULL CHECK ((JSON_VALID("tags") OR "tags" IS NULL)), "type" varchar(200) NOT NULL, "video" varchar(500) NOT NULL, CONSTRAINT "talk_code" UNIQUE ("conference_id", "code"));
INSERT INTO "conference_talk" VALUES(1,'T1','Counting otters','[30]',NULL,'talk','[]','[]',1,1,NULL,NULL,NULL,'','','[]',1,1,'2026-12-21 08:05:47.132581','[]','[]',1,'',0,'[]','','');
INSERT INTO "conference_talk" VALUES(2,'T2','Dams, weirs and ladders','[30]',NULL,'talk','[]','[]',1,1,NULL,NULL,NULL,'','','[]',1,1,'2026-12-21 08:05:47.132581','[]','[]',1,'',0,'[]','','');
INSERT INTO "conference_talk" VALUES(3,'T3','Kelp forests','[30]',NULL,'talk','[]','[]',1,1,NULL,NULL,NULL,'','','[]',1,2,'2026-12-21 08:05:47.132581','[]','[]',1,'',0,'[]','','');
INSERT INTO "conference_talk" VALUES(4,'T4','Tides for beginners','[30]',NULL,'talk','[]','[]',1,1,NULL,NULL,NULL,'','','[]',1,2,'2026-12-21 08:05:47.132581','[]','[]',1,'',0,'[]','','');
INSERT INTO "conference_talk" VALUES(5,'a/b; [c]','Tracking <b>prints</b>','[30, 60]',2,'workshop','["sand; wet"]','["Morning", "2027-05-03T14:00/2027-05-03T14:30"]',2,2,12,3,4,'UTC+9','One
Two','["mud"]',1,1,'2026-12-21 08:05:47.132581','["https://example.org/a;b"]','["Firm=A: B"]',0,'https://example.org/slides',1,'["level=beginner", "recorded"]','Field trip','https://example.org/video');
INSERT INTO "conference_talk" VALUES(6,'W','Nets','[30, 60]',NULL,'workshop','[]','[]',2,2,NULL,NULL,NULL,'','','[]',1,NULL,'2026-12-21 08:05:47.132581','[]','[]',1,'',0,'[]','','');
INSERT INTO "conference_talk" VALUES(7,'X','Holts','[30]',NULL,'talk','[]','[]',1,1,NULL,NULL,NULL,'','','[]',1,NULL,'2026-12-21 08:05:47.132581','[]','[]',1,'',0,'[]','','');
INSERT INTO "conference_talk" VALUES(8,'T1','Counting otters','[30]',NULL,'talk','[]','[]',1,1,NULL,NULL,NULL,'','','[]',2,4,'2026-12-21 08:05:54.385218','[]','[]',1,'',0,'[]','','');
INSERT INTO "conference_talk" VALUES(9,'T2','Dams, weirs and ladders','[30]',NULL,'talk','[]','[]',1,1,NULL,NULL,NULL,'','','[]',2,4,'2026-12-21 08:05:54.385218','[]','[]',1,'',0,'[]','','');
INSERT INTO "conference_talk" VALUES(10,'T3','Kelp forests','[30]',NULL,'talk','[]','[]',1,1,NULL,NULL,NULL,'','','[]',2,5,'2026-12-21 08:05:54.385218','[]','[]',1,'',0,'[]','','');
INSERT INTO "conference_talk" VALUES(11,'T4','Tides for beginners','[30]',NULL,'talk','[]','[]',1,1,NULL,NULL,NULL,'','','[]',2,5,'2026-12-21 08:05:54.385218','[]','[]',1,'',0,'[]','','');
INSERT INTO "conference_talk" VALUES(12,'W','Tracking prints','[60]',NULL,'workshop','[]','[]',1,1,3,NULL,NULL,'','','[]',2,NULL,'2026-12-21 08:05:54.385218','[]','[]',1,'',0,'[]','','');
CREATE TABLE "conference_talk_after" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "from_talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED, "to_talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_talk_after" VALUES(1,5,1);
CREATE TABLE "conference_talk_authors" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_talk_authors" VALUES(1,5,1);
INSERT INTO "conference_talk_authors" VALUES(2,5,5);
CREATE TABLE "conference_talk_excludes" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "from_talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED, "to_talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_talk_excludes" VALUES(1,5,3);
CREATE TABLE "conference_talk_not_with" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "from_talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED, "to_talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_talk_not_with" VALUES(1,5,2);
CREATE TABLE "conference_talk_presenters" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_talk_presenters" VALUES(1,1,3);
INSERT INTO "conference_talk_presenters" VALUES(2,2,3);
INSERT INTO "conference_talk_presenters" VALUES(3,3,4);
INSERT INTO "conference_talk_presenters" VALUES(4,4,4);
INSERT INTO "conference_talk_presenters" VALUES(5,5,5);
INSERT INTO "conference_talk_presenters" VALUES(6,5,3);
INSERT INTO "conference_talk_presenters" VALUES(7,7,4);
INSERT INTO "conference_talk_presenters" VALUES(8,7,1);
INSERT INTO "conference_talk_presenters" VALUES(9,8,8);
INSERT INTO "conference_talk_presenters" VALUES(10,9,8);
INSERT INTO "conference_talk_presenters" VALUES(11,10,9);
INSERT INTO "conference_talk_presenters" VALUES(12,11,9);
CREATE TABLE "conference_talk_rooms" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED, "room_id" bigint NOT NULL REFERENCES "conference_room" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_talk_rooms" VALUES(1,5,3);
CREATE TABLE "conference_talk_volunteers" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_talk_volunteers" VALUES(1,5,4);
INSERT INTO "conference_talk_volunteers" VALUES(2,5,2);
CREATE TABLE "conference_talkseat" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "run" integer unsigned NOT NULL CHECK ("run" >= 0), "pinned" bool NOT NULL, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, "talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED, "timetable_id" bigint NOT NULL REFERENCES "conference_timetable" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_talk_seat" UNIQUE ("timetable_id", "person_id", "talk_id"));
INSERT INTO "conference_talkseat" VALUES(1,1,0,6,8,3);
INSERT INTO "conference_talkseat" VALUES(2,1,0,6,10,3);
INSERT INTO "conference_talkseat" VALUES(3,1,0,7,9,3);
INSERT INTO "conference_talkseat" VALUES(4,1,0,7,10,3);
INSERT INTO "conference_talkseat" VALUES(5,1,0,6,8,2);
INSERT INTO "conference_talkseat" VALUES(6,1,0,7,9,2);
INSERT INTO "conference_talkseat" VALUES(7,1,0,7,10,2);
CREATE TABLE "conference_talktype" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "code" varchar(200) NOT NULL, "minutes" integer unsigned NOT NULL CHECK ("minutes" >= 0), "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "talktype_code" UNIQUE ("conference_id", "code"));
INSERT INTO "conference_talktype" VALUES(1,'Keynote',60,1);
CREATE TABLE "conference_timetable" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(200) NOT NULL, "origin" varchar(10) NOT NULL, "edits" integer unsigned NOT NULL CHECK ("edits" >= 0), "created" datetime NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_timetable" VALUES(1,'Uploaded','upload',0,'2026-12-21 08:05:47.201430',1);
INSERT INTO "conference_timetable" VALUES(2,'Uploaded','upload',1,'2026-12-21 08:05:54.418095',2);
INSERT INTO "conference_timetable" VALUES(3,'Solve 1','solve',0,'2026-12-21 08:06:18.283758',2);
CREATE TABLE "conference_track" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "code" varchar(200) NOT NULL, "name" varchar(500) NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "track_code" UNIQUE ("conference_id", "code"));
INSERT INTO "conference_track" VALUES(1,'Rivers','',1);
INSERT INTO "conference_track" VALUES(2,'Coasts','',1);
INSERT INTO "conference_track" VALUES(3,'K','Kits',1);
INSERT INTO "conference_track" VALUES(4,'Rivers','',2);
INSERT INTO "conference_track" VALUES(5,'Coasts','',2);
CREATE TABLE "conference_track_chairs" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "track_id" bigint NOT NULL REFERENCES "conference_track" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_track_chairs" VALUES(1,3,4);
INSERT INTO "conference_track_chairs" VALUES(2,3,1);
CREATE TABLE "conference_unsubscription" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "address" text NOT NULL, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_unsubscription" UNIQUE ("person_id", "address"));
CREATE TABLE "conference_upload" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(200) NOT NULL, "size" bigint unsigned NOT NULL CHECK ("size" >= 0), "status" varchar(10) NOT NULL, "stage" smallint unsigned NOT NULL CHECK ("stage" >= 0), "importing" bool NOT NULL, "accepting" bool NOT NULL, "claim" char(32) NULL, "attempts" smallint unsigned NOT NULL CHECK ("attempts" >= 0), "heartbeat" datetime NOT NULL, "replies" BLOB NOT NULL, "preview" BLOB NOT NULL, "created" datetime NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "timetable_id" bigint NULL REFERENCES "conference_timetable" ("id") DEFERRABLE INITIALLY DEFERRED, "organiser_id" bigint NULL REFERENCES "conference_organiser" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_upload" VALUES(1,'rooms.csv',10,'ready',100,0,0,NULL,1,'2026-12-21 08:06:18.724705',X'7B7D',X'7B22736865657473223A5B7B2266696C65223A22726F6F6D732E637376222C22686F6C6473223A22666F6C646572222C227461626C65223A22726F6F6D73222C226865616465725F726F77223A312C22726F7773223A312C22636F6C756D6E73223A5B7B22686561646572223A22726F6F6D222C22726F6C65223A22726F6F6D222C2273616D706C6573223A5B224C6F6674225D7D5D7D5D2C227175657374696F6E73223A5B5D2C2270726F626C656D73223A5B5D2C227761726E696E6773223A5B5D2C226368616E676573223A5B7B227461626C65223A22726F6F6D73222C226164646564223A312C226368616E676564223A302C2272656D6F766564223A302C22756E6368616E676564223A332C226578616D706C6573223A5B2241646473205C224C6F66745C22225D7D5D2C2273616D706C6573223A5B7B227461626C65223A22726F6F6D73222C22636F6C756D6E73223A5B224E616D65225D2C22726F7773223A5B5B224C6F6674225D5D7D5D2C2272656D6F7665645F74616C6B73223A5B5D2C227265706C616365645F70656F706C65223A5B5D7D','2026-12-21 08:06:18.638709',2,NULL,1);
CREATE TABLE "conference_uploadedfile" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(255) NOT NULL, "data" BLOB NOT NULL, "upload_id" bigint NOT NULL REFERENCES "conference_upload" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "conference_uploadedfile" VALUES(1,'rooms.csv',X'726F6F6D0A4C6F66740A',1);
CREATE TABLE "conference_version" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "number" integer unsigned NOT NULL CHECK ("number" >= 0), "name" varchar(200) NOT NULL, "snapshot" BLOB NOT NULL, "stamp" char(32) NOT NULL, "sequences" text NOT NULL CHECK ((JSON_VALID("sequences") OR "sequences" IS NULL)), "seed" bigint NOT NULL, "withdrawn" bool NOT NULL, "created" datetime NOT NULL, "notices" varchar(10) NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "timetable_id" bigint NULL REFERENCES "conference_timetable" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_version" UNIQUE ("conference_id", "number"));
INSERT INTO "conference_version" VALUES(1,1,'Version 1',X'7801ED585D6FDB3614FD2B869ED558B6E314363060495360405774D802ECC128045ABAB63953A4465249BC20FF7DE74A942C270ED06041BB1679A374F971BFCF21EF2247DE4BBD76D1FC2ED2A2A0681E7DF29EECE052EC5C14475E1694FE63340BDE57D69434FCE49481A410B769411456EB4AA938CA3642AFC95C934D0BA92B4FD83789A35C3A4CCB7C5A929526C7CF95508EE26825A4D5E49A596B63F274632AEBD29535050E4C66F349324F129CD6137A03D178D489789307EBDE6251B3AE276CD64D8E894AD242F95D341FC5D152B45AECFFC2065F59FDC8B01BA1B6F0DE81B1EC971B63B76E634A18D638C668B54BADD05BCA83F1F771D47963711749FC8F3E1AABB11DCC755E58CF6626E3B76F92E99B64720567B44691E6D93DD988AD6D0C4670FC5E9F0934BF21B9DE60330C591874BA8FC3A1E72B845B1BA38F1F3B3AEDB67E7CECB4937DF1B19FE1614B620B3516185B630A1E06657E114A0DCEA149C8458C32518A4CD6C14960C28A0442C189C5CB2B2DAE855462A990A0FCA3340EE6041B8F452D24AAD15E481D7671D2737EE3B0BCB21CCF522121ACE453EA4CED9C55EB77F1847EECEC6FABDE2571148FF96EFAAD54434CBC15591DEF10E4DF251A0437979EA21B14711D8DCED5EF8C7048D6276671A8C9204EFBDC11B9D8CF3ECFC5E0FDAD2878461C518124418431E5676AFE9E18CB8596094F6B6351FA1CFE47E9C4C5EC51E4FB84EAF5432C10E8959A1B9AB715FA193EAD5C367D8FB3F1682F10AB955452788992AB4F5D4AEE68D8ADDC98BA4961A8A46E4B24133A456395B66B9BDE94323BF4D6B21FF90BD2833F1EDA8E193FA8ED8A38C621997E251A7C14395525FEB571C78CEFC1F68DF7E57C38AC13EEA497A7C372681894DD5016624D6E789A8C299F2EA76767A32C9B64A319D1E92459E567B3D96C7C3613277F959CDCCF4DA2AD2CF68EFC208BC16F4A64B4312A27DBF326A67D0FDE7C8603B8493555DE02D1D508CBBDF4DC60A277A6D2CC73064D1420E9D8CD6292603148002332EFC1CBB8DFE1B3EB7325F08A74834B8B88D3156BAE8DC2AE5483551F0921D244DC538E029C06BCDF48BF69C482C1BB19DA8AE10C04A6047568460E5889510379749BA92A6F811306A407E21E3588236339E261619F02C23AB1746C20B3137C6D6907B2D36AEB776500522F9853B205AE14AC58607C65B554326BFB25E8A44EB9E5F14451F98D694080998AAC75E533AE310C1DB2CBE80E26AEC6ECF110A84B51B87800C263DD40E87CA0440E4318445E03F6BF09D8A417B00FA4CAC1CAA03E6AA8FFA22875C4E0B0ACB879BD96554D435EA2AC4E7B51BAE25AE4300D96B4965A3FA3A45E83F5157AE09FFD5831F8305695B8C93C28AAB31E56B557545E1AF00AC38392FAAAD534015BFBB1100AEEBB916E5323EE82AF1EF02FD38AD1E7B8FB442FAC3F1BFACE58366669F8ACA5D8861F0E10D200A888D18A2CE9ACC572270B5C81ADF4F58595F3CD82B0B4985CB6372BFCAE54BB8641DD876BF35D435CE6B576E15502E8DE7B8DC0B3414D2DF8B60E49774B07E7E828473DE8484DC30E0E1846C99D63FFFCB13F9511BC790B3972EAB8792378F95319869E3C1534AA6FEB05E6BE8CADDC56BB530F9E5E8EF9F83F9E8B4C70785DC34533C51309A9969135B470D1652127655C13B45EF2212A8F7F72468699D87C8D3CE3372E4E39A67E61A870A76E6FCD2CCA4C010E082D82FCEFCA7811C619FEA2FFD4AD8A5F815A1ADE34A59F0285C62696B06D73657678A74C73B1832BAF85AAF8090013DA67AE69728F2F2A9694E76DD1DCFF0BBAC6D055','19b506b479464b8ca82a2ae2f27bdfcc','{"1/1/T1": [0, "939333b24d3b3192"], "1/1/T3": [0, "f05e7615a9aae52c"], "1/1/T2": [0, "40ecdbb8f31e6418"], "1/1/T4": [0, "45039d45bd6ec176"]}',1,0,'2026-12-21 08:06:18.537745','waiting',2,NULL);
CREATE TABLE "conference_version_left_out" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "version_id" bigint NOT NULL REFERENCES "conference_version" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED);
CREATE TABLE "conference_wish" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "weight" integer unsigned NOT NULL CHECK ("weight" >= 0), "online" bool NOT NULL, "conference_id" bigint NOT NULL REFERENCES "conference_conference" ("id") DEFERRABLE INITIALLY DEFERRED, "person_id" bigint NOT NULL REFERENCES "conference_person" ("id") DEFERRABLE INITIALLY DEFERRED, "talk_id" bigint NOT NULL REFERENCES "conference_talk" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_wish" UNIQUE ("person_id", "talk_id"));
INSERT INTO "conference_wish" VALUES(1,1,0,1,1,1);
INSERT INTO "conference_wish" VALUES(2,1,0,1,1,3);
INSERT INTO "conference_wish" VALUES(3,2,0,1,2,2);
INSERT INTO "conference_wish" VALUES(4,1,0,1,2,3);
INSERT INTO "conference_wish" VALUES(5,1,0,2,6,8);
INSERT INTO "conference_wish" VALUES(6,1,0,2,6,10);
INSERT INTO "conference_wish" VALUES(7,2,0,2,7,9);
INSERT INTO "conference_wish" VALUES(8,1,0,2,7,10);
CREATE TABLE "django_content_type" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "app_label" varchar(100) NOT NULL, "model" varchar(100) NOT NULL);
INSERT INTO "django_content_type" VALUES(1,'conference','organiser');
INSERT INTO "django_content_type" VALUES(2,'conference','allowance');
INSERT INTO "django_content_type" VALUES(3,'conference','conference');
INSERT INTO "django_content_type" VALUES(4,'conference','person');
INSERT INTO "django_content_type" VALUES(5,'conference','apitoken');
INSERT INTO "django_content_type" VALUES(6,'conference','break');
INSERT INTO "django_content_type" VALUES(7,'conference','period');
INSERT INTO "django_content_type" VALUES(8,'conference','personallink');
INSERT INTO "django_content_type" VALUES(9,'conference','pair');
INSERT INTO "django_content_type" VALUES(10,'conference','mail');
INSERT INTO "django_content_type" VALUES(11,'conference','preference');
INSERT INTO "django_content_type" VALUES(12,'conference','questionnaire');
INSERT INTO "django_content_type" VALUES(13,'conference','participation');
INSERT INTO "django_content_type" VALUES(14,'conference','room');
INSERT INTO "django_content_type" VALUES(15,'conference','round');
INSERT INTO "django_content_type" VALUES(16,'conference','groupplace');
INSERT INTO "django_content_type" VALUES(17,'conference','rule');
INSERT INTO "django_content_type" VALUES(18,'conference','solve');
INSERT INTO "django_content_type" VALUES(19,'conference','attempt');
INSERT INTO "django_content_type" VALUES(20,'conference','talk');
INSERT INTO "django_content_type" VALUES(21,'conference','seat');
INSERT INTO "django_content_type" VALUES(22,'conference','ranking');
INSERT INTO "django_content_type" VALUES(23,'conference','timetable');
INSERT INTO "django_content_type" VALUES(24,'conference','talkseat');
INSERT INTO "django_content_type" VALUES(25,'conference','storedsummary');
INSERT INTO "django_content_type" VALUES(26,'conference','sessionlabel');
INSERT INTO "django_content_type" VALUES(27,'conference','placement');
INSERT INTO "django_content_type" VALUES(28,'conference','edit');
INSERT INTO "django_content_type" VALUES(29,'conference','track');
INSERT INTO "django_content_type" VALUES(30,'conference','similarity');
INSERT INTO "django_content_type" VALUES(31,'conference','upload');
INSERT INTO "django_content_type" VALUES(32,'conference','uploadedfile');
INSERT INTO "django_content_type" VALUES(33,'conference','version');
INSERT INTO "django_content_type" VALUES(34,'conference','wish');
INSERT INTO "django_content_type" VALUES(35,'conference','invitation');
INSERT INTO "django_content_type" VALUES(36,'conference','membership');
INSERT INTO "django_content_type" VALUES(37,'conference','mailgate');
INSERT INTO "django_content_type" VALUES(38,'conference','shortcode');
INSERT INTO "django_content_type" VALUES(39,'conference','constraint');
INSERT INTO "django_content_type" VALUES(40,'conference','meanings');
INSERT INTO "django_content_type" VALUES(41,'conference','presenterletter');
INSERT INTO "django_content_type" VALUES(42,'conference','quota');
INSERT INTO "django_content_type" VALUES(43,'conference','appearance');
INSERT INTO "django_content_type" VALUES(44,'conference','change');
INSERT INTO "django_content_type" VALUES(45,'conference','companion');
INSERT INTO "django_content_type" VALUES(46,'conference','image');
INSERT INTO "django_content_type" VALUES(47,'conference','talktype');
INSERT INTO "django_content_type" VALUES(48,'conference','unsubscription');
INSERT INTO "django_content_type" VALUES(49,'auth','permission');
INSERT INTO "django_content_type" VALUES(50,'auth','group');
INSERT INTO "django_content_type" VALUES(51,'contenttypes','contenttype');
INSERT INTO "django_content_type" VALUES(52,'sessions','session');
INSERT INTO "django_content_type" VALUES(53,'axes','accessattempt');
INSERT INTO "django_content_type" VALUES(54,'axes','accesslog');
INSERT INTO "django_content_type" VALUES(55,'axes','accessfailurelog');
INSERT INTO "django_content_type" VALUES(56,'axes','accessattemptexpiration');
CREATE TABLE "django_migrations" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "app" varchar(255) NOT NULL, "name" varchar(255) NOT NULL, "applied" datetime NOT NULL);
INSERT INTO "django_migrations" VALUES(1,'contenttypes','0001_initial','2026-12-21 08:05:41.142681');
INSERT INTO "django_migrations" VALUES(2,'contenttypes','0002_remove_content_type_name','2026-12-21 08:05:41.147829');
INSERT INTO "django_migrations" VALUES(3,'auth','0001_initial','2026-12-21 08:05:41.156010');
INSERT INTO "django_migrations" VALUES(4,'auth','0002_alter_permission_name_max_length','2026-12-21 08:05:41.160135');
INSERT INTO "django_migrations" VALUES(5,'auth','0003_alter_user_email_max_length','2026-12-21 08:05:41.163372');
INSERT INTO "django_migrations" VALUES(6,'auth','0004_alter_user_username_opts','2026-12-21 08:05:41.166339');
INSERT INTO "django_migrations" VALUES(7,'auth','0005_alter_user_last_login_null','2026-12-21 08:05:41.169503');
INSERT INTO "django_migrations" VALUES(8,'auth','0006_require_contenttypes_0002','2026-12-21 08:05:41.170331');
INSERT INTO "django_migrations" VALUES(9,'auth','0007_alter_validators_add_error_messages','2026-12-21 08:05:41.173040');
INSERT INTO "django_migrations" VALUES(10,'auth','0008_alter_user_username_max_length','2026-12-21 08:05:41.176039');
INSERT INTO "django_migrations" VALUES(11,'auth','0009_alter_user_last_name_max_length','2026-12-21 08:05:41.182404');
INSERT INTO "django_migrations" VALUES(12,'auth','0010_alter_group_name_max_length','2026-12-21 08:05:41.189072');
INSERT INTO "django_migrations" VALUES(13,'auth','0011_update_proxy_permissions','2026-12-21 08:05:41.192157');
INSERT INTO "django_migrations" VALUES(14,'auth','0012_alter_user_first_name_max_length','2026-12-21 08:05:41.195290');
INSERT INTO "django_migrations" VALUES(15,'axes','0001_initial','2026-12-21 08:05:41.197929');
INSERT INTO "django_migrations" VALUES(16,'axes','0002_auto_20151217_2044','2026-12-21 08:05:41.251031');
INSERT INTO "django_migrations" VALUES(17,'axes','0003_auto_20160322_0929','2026-12-21 08:05:41.267764');
INSERT INTO "django_migrations" VALUES(18,'axes','0004_auto_20181024_1538','2026-12-21 08:05:41.280133');
INSERT INTO "django_migrations" VALUES(19,'axes','0005_remove_accessattempt_trusted','2026-12-21 08:05:41.298261');
INSERT INTO "django_migrations" VALUES(20,'axes','0006_remove_accesslog_trusted','2026-12-21 08:05:41.305618');
INSERT INTO "django_migrations" VALUES(21,'axes','0007_alter_accessattempt_unique_together','2026-12-21 08:05:41.319817');
INSERT INTO "django_migrations" VALUES(22,'axes','0008_accessfailurelog','2026-12-21 08:05:41.330369');
INSERT INTO "django_migrations" VALUES(23,'axes','0009_add_session_hash','2026-12-21 08:05:41.337305');
INSERT INTO "django_migrations" VALUES(24,'axes','0010_accessattemptexpiration','2026-12-21 08:05:41.344108');
INSERT INTO "django_migrations" VALUES(25,'conference','0001_initial','2026-12-21 08:05:43.606121');
INSERT INTO "django_migrations" VALUES(26,'conference','0002_release_1_1','2026-12-21 08:05:46.870699');
INSERT INTO "django_migrations" VALUES(27,'sessions','0001_initial','2026-12-21 08:05:46.886622');
CREATE TABLE "django_session" ("session_key" varchar(40) NOT NULL PRIMARY KEY, "session_data" text NOT NULL, "expire_date" datetime NOT NULL);
CREATE UNIQUE INDEX "django_content_type_app_label_model_76bd3d3b_uniq" ON "django_content_type" ("app_label", "model");
CREATE UNIQUE INDEX "auth_group_permissions_group_id_permission_id_0cd325b0_uniq" ON "auth_group_permissions" ("group_id", "permission_id");
CREATE INDEX "auth_group_permissions_group_id_b120cbf9" ON "auth_group_permissions" ("group_id");
CREATE INDEX "auth_group_permissions_permission_id_84c5c92e" ON "auth_group_permissions" ("permission_id");
CREATE UNIQUE INDEX "auth_permission_content_type_id_codename_01ab375a_uniq" ON "auth_permission" ("content_type_id", "codename");
CREATE INDEX "auth_permission_content_type_id_2f476e4b" ON "auth_permission" ("content_type_id");
CREATE INDEX "axes_accessattempt_user_agent_ad89678b" ON "axes_accessattempt" ("user_agent");
CREATE INDEX "axes_accessattempt_ip_address_10922d9c" ON "axes_accessattempt" ("ip_address");
CREATE INDEX "axes_accessattempt_username_3f2d4ca0" ON "axes_accessattempt" ("username");
CREATE UNIQUE INDEX "axes_accessattempt_username_ip_address_user_agent_8ea22282_uniq" ON "axes_accessattempt" ("username", "ip_address", "user_agent");
CREATE INDEX "axes_accessfailurelog_user_agent_ea145dda" ON "axes_accessfailurelog" ("user_agent");
CREATE INDEX "axes_accessfailurelog_ip_address_2e9f5a7f" ON "axes_accessfailurelog" ("ip_address");
CREATE INDEX "axes_accessfailurelog_username_a8b7e8a4" ON "axes_accessfailurelog" ("username");
CREATE INDEX "axes_accesslog_user_agent_0e659004" ON "axes_accesslog" ("user_agent");
CREATE INDEX "axes_accesslog_ip_address_86b417e5" ON "axes_accesslog" ("ip_address");
CREATE INDEX "axes_accesslog_username_df93064b" ON "axes_accesslog" ("username");
CREATE INDEX "conference_allowance_until_67312d76" ON "conference_allowance" ("until");
CREATE INDEX "conference_apitoken_organiser_id_45f2057e" ON "conference_apitoken" ("organiser_id");
CREATE INDEX "conference_break_conference_id_9df109a9" ON "conference_break" ("conference_id");
CREATE INDEX "conference_mail_conference_id_4a0ab025" ON "conference_mail" ("conference_id");
CREATE INDEX "conference_mail_person_id_5aa87f67" ON "conference_mail" ("person_id");
CREATE INDEX "conference_preference_conference_id_9ec3d56e" ON "conference_preference" ("conference_id");
CREATE UNIQUE INDEX "conference_round_absent_round_id_person_id_da3d6116_uniq" ON "conference_round_absent" ("round_id", "person_id");
CREATE INDEX "conference_round_absent_round_id_ce2be28a" ON "conference_round_absent" ("round_id");
CREATE INDEX "conference_round_absent_person_id_630a4a87" ON "conference_round_absent" ("person_id");
CREATE UNIQUE INDEX "conference_round_leaders_round_id_person_id_f0ebd868_uniq" ON "conference_round_leaders" ("round_id", "person_id");
CREATE INDEX "conference_round_leaders_round_id_e090701f" ON "conference_round_leaders" ("round_id");
CREATE INDEX "conference_round_leaders_person_id_f8ef9383" ON "conference_round_leaders" ("person_id");
CREATE INDEX "conference_attempt_state_44b42a12" ON "conference_attempt" ("state");
CREATE INDEX "conference_attempt_solve_id_992689d4" ON "conference_attempt" ("solve_id");
CREATE UNIQUE INDEX "conference_talk_after_from_talk_id_to_talk_id_5ef967df_uniq" ON "conference_talk_after" ("from_talk_id", "to_talk_id");
CREATE INDEX "conference_talk_after_from_talk_id_d60c5f3e" ON "conference_talk_after" ("from_talk_id");
CREATE INDEX "conference_talk_after_to_talk_id_01a6380e" ON "conference_talk_after" ("to_talk_id");
CREATE UNIQUE INDEX "conference_talk_excludes_from_talk_id_to_talk_id_3d061802_uniq" ON "conference_talk_excludes" ("from_talk_id", "to_talk_id");
CREATE INDEX "conference_talk_excludes_from_talk_id_d9a40050" ON "conference_talk_excludes" ("from_talk_id");
CREATE INDEX "conference_talk_excludes_to_talk_id_ba6833b1" ON "conference_talk_excludes" ("to_talk_id");
CREATE UNIQUE INDEX "conference_talk_not_with_from_talk_id_to_talk_id_606cfa08_uniq" ON "conference_talk_not_with" ("from_talk_id", "to_talk_id");
CREATE INDEX "conference_talk_not_with_from_talk_id_e9999eb5" ON "conference_talk_not_with" ("from_talk_id");
CREATE INDEX "conference_talk_not_with_to_talk_id_d887e6f8" ON "conference_talk_not_with" ("to_talk_id");
CREATE UNIQUE INDEX "conference_talk_presenters_talk_id_person_id_d3c7b305_uniq" ON "conference_talk_presenters" ("talk_id", "person_id");
CREATE INDEX "conference_talk_presenters_talk_id_66cb40c2" ON "conference_talk_presenters" ("talk_id");
CREATE INDEX "conference_talk_presenters_person_id_cf99868a" ON "conference_talk_presenters" ("person_id");
CREATE UNIQUE INDEX "conference_talk_rooms_talk_id_room_id_da4bc520_uniq" ON "conference_talk_rooms" ("talk_id", "room_id");
CREATE INDEX "conference_talk_rooms_talk_id_67d14c3b" ON "conference_talk_rooms" ("talk_id");
CREATE INDEX "conference_talk_rooms_room_id_3ead28a5" ON "conference_talk_rooms" ("room_id");
CREATE UNIQUE INDEX "conference_talk_volunteers_talk_id_person_id_139bcc69_uniq" ON "conference_talk_volunteers" ("talk_id", "person_id");
CREATE INDEX "conference_talk_volunteers_talk_id_78071d83" ON "conference_talk_volunteers" ("talk_id");
CREATE INDEX "conference_talk_volunteers_person_id_64898d95" ON "conference_talk_volunteers" ("person_id");
CREATE INDEX "conference_timetable_conference_id_e64aabf4" ON "conference_timetable" ("conference_id");
CREATE UNIQUE INDEX "conference_sessionlabel_chairs_sessionlabel_id_person_id_e71cff70_uniq" ON "conference_sessionlabel_chairs" ("sessionlabel_id", "person_id");
CREATE INDEX "conference_sessionlabel_chairs_sessionlabel_id_11d573cd" ON "conference_sessionlabel_chairs" ("sessionlabel_id");
CREATE INDEX "conference_sessionlabel_chairs_person_id_e2ce5220" ON "conference_sessionlabel_chairs" ("person_id");
CREATE UNIQUE INDEX "conference_track_chairs_track_id_person_id_8318733d_uniq" ON "conference_track_chairs" ("track_id", "person_id");
CREATE INDEX "conference_track_chairs_track_id_7f5c9bac" ON "conference_track_chairs" ("track_id");
CREATE INDEX "conference_track_chairs_person_id_ab263817" ON "conference_track_chairs" ("person_id");
CREATE INDEX "conference_upload_status_fb48b9ef" ON "conference_upload" ("status");
CREATE INDEX "conference_upload_conference_id_feeb6b3e" ON "conference_upload" ("conference_id");
CREATE INDEX "conference_upload_timetable_id_9d42f2da" ON "conference_upload" ("timetable_id");
CREATE INDEX "conference_uploadedfile_upload_id_dbfd8512" ON "conference_uploadedfile" ("upload_id");
CREATE UNIQUE INDEX "conference_version_left_out_version_id_person_id_0c782c24_uniq" ON "conference_version_left_out" ("version_id", "person_id");
CREATE INDEX "conference_version_left_out_version_id_0714535a" ON "conference_version_left_out" ("version_id");
CREATE INDEX "conference_version_left_out_person_id_03b8e433" ON "conference_version_left_out" ("person_id");
CREATE INDEX "conference_invitation_conference_id_57c422d0" ON "conference_invitation" ("conference_id");
CREATE INDEX "conference_invitation_inviter_id_4e0dbfa3" ON "conference_invitation" ("inviter_id");
CREATE INDEX "conference_membership_conference_id_4c03399e" ON "conference_membership" ("conference_id");
CREATE INDEX "conference_membership_organiser_id_4b034a73" ON "conference_membership" ("organiser_id");
CREATE INDEX "conference_period_conference_id_0bd20292" ON "conference_period" ("conference_id");
CREATE INDEX "conference_pair_conference_id_514b4f4b" ON "conference_pair" ("conference_id");
CREATE INDEX "conference_pair_other_id_f29b0c78" ON "conference_pair" ("other_id");
CREATE INDEX "conference_pair_person_id_59598ca5" ON "conference_pair" ("person_id");
CREATE INDEX "mail_due" ON "conference_mail" ("status", "urgent", "due");
CREATE INDEX "conference_participation_person_id_cc3c68e8" ON "conference_participation" ("person_id");
CREATE INDEX "conference_round_conference_id_0f4f349f" ON "conference_round" ("conference_id");
CREATE INDEX "conference_round_period_id_dbe382ea" ON "conference_round" ("period_id");
CREATE INDEX "conference_groupplace_conference_id_38ea117e" ON "conference_groupplace" ("conference_id");
CREATE INDEX "conference_groupplace_person_id_02afce33" ON "conference_groupplace" ("person_id");
CREATE INDEX "conference_groupplace_round_id_50e05134" ON "conference_groupplace" ("round_id");
CREATE INDEX "conference_rule_conference_id_297ff8b2" ON "conference_rule" ("conference_id");
CREATE INDEX "conference_seat_conference_id_1d30729c" ON "conference_seat" ("conference_id");
CREATE INDEX "conference_seat_person_id_6181400d" ON "conference_seat" ("person_id");
CREATE INDEX "conference_seat_talk_id_ecec8e59" ON "conference_seat" ("talk_id");
CREATE INDEX "conference_ranking_conference_id_65e06127" ON "conference_ranking" ("conference_id");
CREATE INDEX "conference_ranking_talk_id_4cc6798f" ON "conference_ranking" ("talk_id");
CREATE INDEX "conference_talkseat_person_id_1ef8843f" ON "conference_talkseat" ("person_id");
CREATE INDEX "conference_talkseat_talk_id_7048cd53" ON "conference_talkseat" ("talk_id");
CREATE INDEX "conference_talkseat_timetable_id_e32f09cc" ON "conference_talkseat" ("timetable_id");
CREATE INDEX "conference_sessionlabel_period_id_18d50379" ON "conference_sessionlabel" ("period_id");
CREATE INDEX "conference_sessionlabel_room_id_42c7ccc2" ON "conference_sessionlabel" ("room_id");
CREATE INDEX "conference_sessionlabel_timetable_id_5ee7f511" ON "conference_sessionlabel" ("timetable_id");
CREATE INDEX "conference_placement_period_id_ef7a01a3" ON "conference_placement" ("period_id");
CREATE INDEX "conference_placement_volunteer_id_d9fe96e2" ON "conference_placement" ("volunteer_id");
CREATE INDEX "conference_placement_room_id_1789d029" ON "conference_placement" ("room_id");
CREATE INDEX "conference_placement_talk_id_86dee737" ON "conference_placement" ("talk_id");
CREATE INDEX "conference_placement_timetable_id_ec1bbbb2" ON "conference_placement" ("timetable_id");
CREATE INDEX "conference_edit_organiser_id_46349e5d" ON "conference_edit" ("organiser_id");
CREATE INDEX "conference_edit_timetable_id_c972ec7a" ON "conference_edit" ("timetable_id");
CREATE INDEX "conference_track_conference_id_fa0ce43c" ON "conference_track" ("conference_id");
CREATE INDEX "conference_similarity_conference_id_b09172b8" ON "conference_similarity" ("conference_id");
CREATE INDEX "conference_similarity_other_id_8c87ef32" ON "conference_similarity" ("other_id");
CREATE INDEX "conference_similarity_track_id_7c945059" ON "conference_similarity" ("track_id");
CREATE INDEX "conference_version_conference_id_b98c4540" ON "conference_version" ("conference_id");
CREATE INDEX "conference_version_timetable_id_91cae110" ON "conference_version" ("timetable_id");
CREATE INDEX "conference_wish_conference_id_0732533c" ON "conference_wish" ("conference_id");
CREATE INDEX "conference_wish_talk_id_5024f411" ON "conference_wish" ("talk_id");
CREATE UNIQUE INDEX "conference_break_rooms_break_id_room_id_31e4f9ee_uniq" ON "conference_break_rooms" ("break_id", "room_id");
CREATE INDEX "conference_break_rooms_break_id_04e9ae06" ON "conference_break_rooms" ("break_id");
CREATE INDEX "conference_break_rooms_room_id_9d606931" ON "conference_break_rooms" ("room_id");
CREATE INDEX "conference_conference_timetable_id_2fe5b479" ON "conference_conference" ("timetable_id");
CREATE INDEX "conference_person_conference_id_997696e2" ON "conference_person" ("conference_id");
CREATE INDEX "conference_questionnaire_conference_id_804c2f8e" ON "conference_questionnaire" ("conference_id");
CREATE UNIQUE INDEX "conference_room_contains_from_room_id_to_room_id_9c1bafbb_uniq" ON "conference_room_contains" ("from_room_id", "to_room_id");
CREATE INDEX "conference_room_contains_from_room_id_682addde" ON "conference_room_contains" ("from_room_id");
CREATE INDEX "conference_room_contains_to_room_id_13c89fc2" ON "conference_room_contains" ("to_room_id");
CREATE INDEX "conference_room_conference_id_8a9f6da1" ON "conference_room" ("conference_id");
CREATE INDEX "conference_solve_status_9dee8113" ON "conference_solve" ("status");
CREATE INDEX "conference_solve_conference_id_f48c805e" ON "conference_solve" ("conference_id");
CREATE INDEX "conference_solve_base_id_5a5da66a" ON "conference_solve" ("base_id");
CREATE UNIQUE INDEX "conference_talk_authors_talk_id_person_id_00926f87_uniq" ON "conference_talk_authors" ("talk_id", "person_id");
CREATE INDEX "conference_talk_authors_talk_id_187643ae" ON "conference_talk_authors" ("talk_id");
CREATE INDEX "conference_talk_authors_person_id_82e0e624" ON "conference_talk_authors" ("person_id");
CREATE INDEX "conference_talk_conference_id_b164d76f" ON "conference_talk" ("conference_id");
CREATE INDEX "conference_talk_track_id_7274ef6c" ON "conference_talk" ("track_id");
CREATE INDEX "conference_upload_organiser_id_b645064a" ON "conference_upload" ("organiser_id");
CREATE INDEX "conference_constraint_conference_id_f931f1e9" ON "conference_constraint" ("conference_id");
CREATE UNIQUE INDEX "conference_presenterletter_mails_presenterletter_id_mail_id_bef484d3_uniq" ON "conference_presenterletter_mails" ("presenterletter_id", "mail_id");
CREATE INDEX "conference_presenterletter_mails_presenterletter_id_f8750338" ON "conference_presenterletter_mails" ("presenterletter_id");
CREATE INDEX "conference_presenterletter_mails_mail_id_9b65a743" ON "conference_presenterletter_mails" ("mail_id");
CREATE INDEX "conference_quota_conference_id_4c979af5" ON "conference_quota" ("conference_id");
CREATE INDEX "conference_quota_talk_id_93e01ec9" ON "conference_quota" ("talk_id");
CREATE INDEX "conference_appearance_conference_id_de1f972f" ON "conference_appearance" ("conference_id");
CREATE INDEX "conference_change_conference_id_6a9c1a24" ON "conference_change" ("conference_id");
CREATE INDEX "conference_change_organiser_id_7f808553" ON "conference_change" ("organiser_id");
CREATE INDEX "change_created" ON "conference_change" ("created");
CREATE INDEX "conference_companion_conference_id_c60bac22" ON "conference_companion" ("conference_id");
CREATE INDEX "conference_companion_other_id_532cb173" ON "conference_companion" ("other_id");
CREATE INDEX "conference_companion_person_id_0f439a1e" ON "conference_companion" ("person_id");
CREATE INDEX "conference_image_conference_id_35db2a29" ON "conference_image" ("conference_id");
CREATE INDEX "conference_talktype_conference_id_96d03146" ON "conference_talktype" ("conference_id");
CREATE INDEX "conference_unsubscription_person_id_ca9d809e" ON "conference_unsubscription" ("person_id");
CREATE INDEX "django_session_expire_date_a5c62663" ON "django_session" ("expire_date");
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('django_migrations',27);
INSERT INTO "sqlite_sequence" VALUES('django_content_type',56);
INSERT INTO "sqlite_sequence" VALUES('auth_permission',224);
INSERT INTO "sqlite_sequence" VALUES('auth_group',0);
INSERT INTO "sqlite_sequence" VALUES('axes_accessattempt',0);
INSERT INTO "sqlite_sequence" VALUES('axes_accesslog',0);
INSERT INTO "sqlite_sequence" VALUES('conference_period',5);
INSERT INTO "sqlite_sequence" VALUES('conference_pair',0);
INSERT INTO "sqlite_sequence" VALUES('conference_participation',4);
INSERT INTO "sqlite_sequence" VALUES('conference_round',2);
INSERT INTO "sqlite_sequence" VALUES('conference_groupplace',0);
INSERT INTO "sqlite_sequence" VALUES('conference_rule',0);
INSERT INTO "sqlite_sequence" VALUES('conference_seat',2);
INSERT INTO "sqlite_sequence" VALUES('conference_ranking',2);
INSERT INTO "sqlite_sequence" VALUES('conference_talkseat',7);
INSERT INTO "sqlite_sequence" VALUES('conference_sessionlabel',0);
INSERT INTO "sqlite_sequence" VALUES('conference_placement',14);
INSERT INTO "sqlite_sequence" VALUES('conference_edit',1);
INSERT INTO "sqlite_sequence" VALUES('conference_track',5);
INSERT INTO "sqlite_sequence" VALUES('conference_similarity',1);
INSERT INTO "sqlite_sequence" VALUES('conference_version',1);
INSERT INTO "sqlite_sequence" VALUES('conference_wish',9);
INSERT INTO "sqlite_sequence" VALUES('conference_conference',3);
INSERT INTO "sqlite_sequence" VALUES('conference_person',9);
INSERT INTO "sqlite_sequence" VALUES('conference_questionnaire',1);
INSERT INTO "sqlite_sequence" VALUES('conference_room',6);
INSERT INTO "sqlite_sequence" VALUES('conference_solve',1);
INSERT INTO "sqlite_sequence" VALUES('conference_talk',13);
INSERT INTO "sqlite_sequence" VALUES('conference_organiser',1);
INSERT INTO "sqlite_sequence" VALUES('conference_membership',3);
INSERT INTO "sqlite_sequence" VALUES('conference_break',1);
INSERT INTO "sqlite_sequence" VALUES('conference_talktype',1);
INSERT INTO "sqlite_sequence" VALUES('conference_preference',4);
INSERT INTO "sqlite_sequence" VALUES('conference_constraint',4);
INSERT INTO "sqlite_sequence" VALUES('conference_companion',1);
INSERT INTO "sqlite_sequence" VALUES('conference_quota',1);
INSERT INTO "sqlite_sequence" VALUES('conference_break_rooms',1);
INSERT INTO "sqlite_sequence" VALUES('conference_room_contains',1);
INSERT INTO "sqlite_sequence" VALUES('conference_track_chairs',2);
INSERT INTO "sqlite_sequence" VALUES('conference_talk_presenters',12);
INSERT INTO "sqlite_sequence" VALUES('conference_talk_volunteers',2);
INSERT INTO "sqlite_sequence" VALUES('conference_talk_rooms',1);
INSERT INTO "sqlite_sequence" VALUES('conference_talk_not_with',1);
INSERT INTO "sqlite_sequence" VALUES('conference_talk_after',1);
INSERT INTO "sqlite_sequence" VALUES('conference_talk_excludes',1);
INSERT INTO "sqlite_sequence" VALUES('conference_talk_authors',2);
INSERT INTO "sqlite_sequence" VALUES('conference_round_leaders',3);
INSERT INTO "sqlite_sequence" VALUES('conference_timetable',3);
INSERT INTO "sqlite_sequence" VALUES('conference_apitoken',1);
INSERT INTO "sqlite_sequence" VALUES('conference_change',5);
INSERT INTO "sqlite_sequence" VALUES('conference_appearance',1);
INSERT INTO "sqlite_sequence" VALUES('conference_image',2);
INSERT INTO "sqlite_sequence" VALUES('conference_presenterletter',1);
INSERT INTO "sqlite_sequence" VALUES('conference_invitation',1);
INSERT INTO "sqlite_sequence" VALUES('conference_mail',6);
INSERT INTO "sqlite_sequence" VALUES('conference_attempt',1);
INSERT INTO "sqlite_sequence" VALUES('conference_presenterletter_mails',2);
INSERT INTO "sqlite_sequence" VALUES('conference_upload',1);
INSERT INTO "sqlite_sequence" VALUES('conference_uploadedfile',1);
COMMIT;
