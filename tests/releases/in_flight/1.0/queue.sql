BEGIN TRANSACTION;
CREATE TABLE kombu_message (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	visible BOOLEAN,
	timestamp DATETIME,
	payload TEXT NOT NULL,
	version SMALLINT NOT NULL,
	queue_id INTEGER,
	CONSTRAINT "FK_kombu_message_queue" FOREIGN KEY(queue_id) REFERENCES kombu_queue (id)
);
INSERT INTO "kombu_message" VALUES(1,1,NULL,'{"body": "W1sxXSwge30sIHsiY2FsbGJhY2tzIjogbnVsbCwgImVycmJhY2tzIjogbnVsbCwgImNoYWluIjogbnVsbCwgImNob3JkIjogbnVsbH1d", "content-encoding": "utf-8", "content-type": "application/json", "headers": {"lang": "py", "task": "solve", "id": "fa64641f-1b1d-4c10-a00c-ca693db984eb", "shadow": null, "eta": null, "expires": null, "group": null, "group_index": null, "retries": 0, "timelimit": [null, null], "root_id": "fa64641f-1b1d-4c10-a00c-ca693db984eb", "parent_id": null, "argsrepr": "(1,)", "kwargsrepr": "{}", "origin": "site@localhost", "ignore_result": null, "replaced_task_nesting": 0, "stamped_headers": null, "stamps": {}}, "properties": {"correlation_id": "fa64641f-1b1d-4c10-a00c-ca693db984eb", "reply_to": "6a21a02d-db64-3798-aeeb-f573f22380c9", "delivery_mode": 2, "delivery_info": {"exchange": "", "routing_key": "solves"}, "priority": 0, "body_encoding": "base64", "delivery_tag": "8ef3814c-f2a7-4566-b48d-5113cab816cf"}}',1,1);
INSERT INTO "kombu_message" VALUES(2,1,NULL,'{"body": "W1sxXSwge30sIHsiY2FsbGJhY2tzIjogbnVsbCwgImVycmJhY2tzIjogbnVsbCwgImNoYWluIjogbnVsbCwgImNob3JkIjogbnVsbH1d", "content-encoding": "utf-8", "content-type": "application/json", "headers": {"lang": "py", "task": "upload", "id": "1aa01442-f9c0-44dd-999c-4189491bb2e1", "shadow": null, "eta": null, "expires": null, "group": null, "group_index": null, "retries": 0, "timelimit": [null, null], "root_id": "1aa01442-f9c0-44dd-999c-4189491bb2e1", "parent_id": null, "argsrepr": "(1,)", "kwargsrepr": "{}", "origin": "site@localhost", "ignore_result": null, "replaced_task_nesting": 0, "stamped_headers": null, "stamps": {}}, "properties": {"correlation_id": "1aa01442-f9c0-44dd-999c-4189491bb2e1", "reply_to": "6a21a02d-db64-3798-aeeb-f573f22380c9", "delivery_mode": 2, "delivery_info": {"exchange": "", "routing_key": "chores"}, "priority": 0, "body_encoding": "base64", "delivery_tag": "90c857be-74e1-4a88-9d54-168088f4ff2e"}}',1,2);
INSERT INTO "kombu_message" VALUES(3,1,NULL,'{"body": "W1tdLCB7fSwgeyJjYWxsYmFja3MiOiBudWxsLCAiZXJyYmFja3MiOiBudWxsLCAiY2hhaW4iOiBudWxsLCAiY2hvcmQiOiBudWxsfV0=", "content-encoding": "utf-8", "content-type": "application/json", "headers": {"lang": "py", "task": "send_mail", "id": "d68a492e-b317-4404-b106-6ef47e880ef7", "shadow": null, "eta": null, "expires": null, "group": null, "group_index": null, "retries": 0, "timelimit": [null, null], "root_id": "d68a492e-b317-4404-b106-6ef47e880ef7", "parent_id": null, "argsrepr": "()", "kwargsrepr": "{}", "origin": "site@localhost", "ignore_result": null, "replaced_task_nesting": 0, "stamped_headers": null, "stamps": {}}, "properties": {"correlation_id": "d68a492e-b317-4404-b106-6ef47e880ef7", "reply_to": "6a21a02d-db64-3798-aeeb-f573f22380c9", "delivery_mode": 2, "delivery_info": {"exchange": "", "routing_key": "chores"}, "priority": 0, "body_encoding": "base64", "delivery_tag": "b6b8fec0-a98e-4aba-a59e-bdd4e9e00a23"}}',1,2);
CREATE TABLE kombu_queue (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
	name VARCHAR(200),
	UNIQUE (name)
);
INSERT INTO "kombu_queue" VALUES(1,'solves');
INSERT INTO "kombu_queue" VALUES(2,'chores');
CREATE INDEX ix_kombu_message_timestamp ON kombu_message (timestamp);
CREATE INDEX ix_kombu_message_timestamp_id ON kombu_message (timestamp, id);
CREATE INDEX ix_kombu_message_visible ON kombu_message (visible);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('kombu_queue',2);
INSERT INTO "sqlite_sequence" VALUES('kombu_message',3);
COMMIT;
