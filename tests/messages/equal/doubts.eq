<a id="total">1</a>
<span><a href="totla"></a></span>
<form title="double"><label>1</label></form>
<form id="double"><input id="n"><div></div></form>
<form title="duoble"></form>
<form title="double"></form>
