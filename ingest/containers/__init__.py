"""Files inside files: zip archives, mails, signed envelopes and PDFs with attachments."""
